id: precast.tee-strands
title: The tee has about the predicted number of strands
fault: Unusually few strands
subject: tee
cite: Double-tee predictor paper
basis: published
about: The 7% band is two standard errors of the fit, and is this product's own.
when: {in_fitted_range: true}
given: strands
require: strands >= 0.93 * predicted_strands
unmet: advisory
message: The tee has {provided} strands; {predicted_strands} are predicted, and fewer than {required} is unusual.
example_base: {form: 12DT, span: 60 ft, load: 50, width: 133, depth: 28}
examples:
  - {strands: 14, expect: pass, required: 12.73}
  - {strands: 12, expect: advisory}
