id: project.layers
title: The member has the layers on the drawings
fault: A layer is missing
subject: use
cite: Engineer's drawings
basis: product
about: The layers of the mats that serve one direction of one requirement are added up.
applies: surely(specified.layers > 1)
require: layers_supplied >= specified.layers
message: The drawings call for {required} layers in this direction ({specified.whole}); the submittal has {provided}.
keep_bars: Supply a mat for each layer, or say which other mat does.
example_base: {style: 12x12 D20/D20, member: wall, usage: axial, specified: "#4 @ 12 E.W. E.F."}
examples:
  - {layers: 2, expect: pass}
  - {expect: pass, provided: 2}
  - {layers: 1, expect: fail, provided: 1, required: 2}
  - {location: inside face, expect: needs_info}
  - {layers: 1, specified: "#4 @ 12 E.W.", expect: not_applicable}
