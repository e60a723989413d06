id: project.quoted
title: The submittal quotes the drawings rightly
fault: The drawings are misquoted
subject: use
cite: Engineer's drawings
basis: product
about: Less steel or less cover than on the drawings fails. Any other difference is advisory.
applies: given(quoted.differences)
let:
  enough_steel:
    given(quoted.total): quoted.total >= specified_total
    given(quoted.area_per_ft): quoted.area_per_ft >= 0.995 * specified.area_per_ft
    otherwise: true
  enough_layers: not given(quoted.layers) or quoted.layers >= specified.layers
  enough_cover: not quoted.has_cover or cover >= specified.cover
require: enough_steel and enough_layers and enough_cover and empty(quoted.differences)
soften:
  - {if: enough_steel and enough_layers and enough_cover, to: advisory}
message:
  not (enough_steel and enough_layers): The submittal says that the drawings call for {quoted.text}. They call for {specified.text}, which is more steel.
  not enough_cover: The submittal gives a cover of {cover}; the drawings call for {specified.cover}.
  otherwise: "The submittal differs from the drawings: {quoted.differences}."
passed: What the submittal says of the drawings agrees with them.
keep_bars: Correct the submittal to what the drawings call for.
example_base:
  style: 6x6 D22/D22
  requirement: F7
  package: {requirements: [{id: F7, member: footing, thickness: 16, cover: 3, specified: "#6 @ 12 E.W. BOT."}]}
examples:
  - {specified: '#6 @ 12" O.C. EACH WAY', expect: pass}
  - {specified: "#5 @ 12 E.W.", expect: fail, provided: 0.31}
  - {specified: "#6 @ 10 E.W.", expect: advisory}
  - {cover: 2, expect: fail, provided: 2, required: 3}
  - {thickness: 18, expect: advisory}
  - {expect: not_applicable}
