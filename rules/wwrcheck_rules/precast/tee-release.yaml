id: precast.tee-release
title: The tee has about the predicted release strength
fault: Release strength unusually low
subject: tee
cite: Double-tee predictor paper
basis: published
about: The 2% band is this product's own.
when: {in_fitted_range: true}
given: release_strength
require: release_strength >= max(0.98 * predicted_release, least_release)
unit: psi
unmet: advisory
message: The release strength is {provided}; {predicted_release} is predicted, and less than {required} is unusual.
example_base: {form: 15DT, span: 62 ft, load: 80, width: 165, depth: 34}
examples:
  - {release_strength: 3500, expect: pass, required: 3500}
  - {release_strength: 3450, expect: advisory}
