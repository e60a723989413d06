id: drawing.stated-area
title: The stated areas are the style's
fault: Stated area is not the style's
subject: mat
cite: WRI detailing guide, mat schedules
basis: published
about: Within 1%, or half of the last printed digit up to 0.005. The band is this product's own.
each: [line, cross]
given: mat.each_area
require: near(mat.each_area, each.area_per_ft, max(0.01 * each.area_per_ft, 0.0005, min(each.stated_rounding, 0.005)))
unit: in²/ft
message: The schedule states {provided} of {each} wire; the style has {required}.
example_base: {style: 4x8 D14.7/D20.7}
examples:
  - {line_area: 0.441, cross_area: 0.31, expect: pass}
  - {line_area: 0.441, cross_area: 0.331, expect: fail, required: 0.3105}
  - {style: 9x9 D20/D20, line_area: 0.27, expect: pass}
  - {style: 9x9 D20/D20, line_area: 0.271, expect: fail}
