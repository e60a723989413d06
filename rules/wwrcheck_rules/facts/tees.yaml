# Regression predictors for 12 ft and 15 ft double tees. They serve preliminary design only.
subject: tee
facts:
  span_ft:
    label: span
    symbol: L
    unit: ft
    formula: span / 12
  in_fitted_range:
    label: the tee is inside the range that the predictors were fitted on
    formula: 96 <= width <= 180 and 26 <= depth <= 34 and 25 <= load <= 99 and 34 <= span_ft <= 96
  predicted_strands:
    label: predicted number of strands
    formula:
      form == '12DT': 0.0001193 * span_ft ** 2.268 * load ** 0.4887 * width ** 0.8673 * depth ** -1.137
      otherwise: 0.0002778 * span_ft ** 2.012 * load ** 0.4243 * width ** 0.7792 * depth ** -0.8942
  predicted_release:
    label: predicted release strength
    unit: psi
    formula:
      form == '12DT': 0.9572 * span_ft ** 1.909 * load ** 0.4040 * width ** 0.6276 * depth ** -1.267
      otherwise: 1.181 * span_ft ** 1.893 * load ** 0.4074 * width ** 0.6776 * depth ** -1.437
  least_release:
    label: least release strength
    unit: psi
    formula: 3500
