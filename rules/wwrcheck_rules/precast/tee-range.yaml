id: precast.tee-range
title: The tee is one that the predictors were fitted on
fault: Tee outside the predictors' range
subject: tee
cite: Double-tee predictor paper
basis: published
require: in_fitted_range
unmet: advisory
message: >
  The tee is outside the fitted range, so its strands and release strength were not checked:
  96 to 180 in. wide, 26 to 34 in. deep, 25 to 99 psf, and a span of 34 to 96 ft.
passed: The tee is inside the fitted range.
example_base: {form: 12DT, load: 50, width: 133, depth: 28}
examples:
  - {span: 60 ft, expect: pass}
  - {span: 110 ft, expect: advisory}
