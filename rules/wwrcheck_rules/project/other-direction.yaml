id: project.other-direction
title: The steel in the other direction is accounted for
fault: Other direction not accounted for
subject: use
cite: Engineer's drawings
basis: product
about: >
  It is where this use, or another of the same mat or requirement, checks it; where the mat's other
  wires meet an each-way callout or a style; or where `other_direction` is given.
when: {project.scope: design, member: {not: [beam, column]}}
require: across_checked or given(other_direction)
unmet: needs_info
ask: [uses.other_direction]
message: Only the {wire.name} wires of this mat were checked. Nothing shows what reinforces the member at right angles to them.
passed: The steel at right angles to these wires is accounted for.
example_base: {style: 6x12 D15.5/D7, wires: line, member: two_way_slab, usage: flexure, specified: "#5 @ 12 E.W."}
examples:
  - {expect: needs_info}
  - {style: 6x6 D15.5/D15.5, expect: pass}
  - {style: 6x6 D15.5/D15.5, specified: "#5 @ 12", expect: needs_info}
  - {other_direction: bars, expect: pass}
  - {member: beam, expect: not_applicable}
