id: project.compared
title: The wires were compared with the design
fault: Not compared with the design
subject: use
cite: Engineer's drawings
basis: product
about: >
  Every word of the callout must have a reading. A screening asks this only of main steel in a beam or
  column, whose amount no other rule judges.
applies: project.scope == 'design' or (member in ['beam', 'column'] and usage in ['flexure', 'axial'])
require:
  not given(matched): matched
  otherwise: empty(queries) and (given(specified.text) or given(required_area))
unmet: needs_info
ask: [uses.specified]
message:
  empty(queries): Nothing says what the drawings call for here, so these wires were compared with nothing.
  otherwise: "The callout on the drawings does not settle what these wires must be: {queries}."
passed:
  given(specified.text): The wires were compared with {specified.text}.
  otherwise: The wires were compared with the area that analysis needs.
example_base: {style: 6x6 D10/D10, member: one_way_slab, usage: flexure, scope: design}
examples:
  - {specified: "#4 @ 12", expect: pass}
  - {required_area: 0.2, expect: pass}
  - {expect: needs_info}
  - {specified: "#4 @ 12 plus extra at openings", required_area: 0.2, expect: needs_info}
  - {scope: code, expect: not_applicable}
  - {scope: code, member: beam, expect: needs_info}
