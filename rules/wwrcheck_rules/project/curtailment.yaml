id: project.curtailment
title: The wires end as the bars did
fault: Wires do not end as the bars did
subject: use
cite: Engineer's notes
basis: published
when: {project.identical_curtailment: true, specified.bars: true}
given: project.identical_curtailment and specified.text
require: not welds_relied_on and (not given(specified_anchorage) or anchorage == specified_anchorage)
message:
  welds_relied_on: The design relies on the welds, but the notes ask for the bars' own curtailment.
  otherwise: The anchorage is {anchorage}; the drawings show {specified_anchorage}.
passed: The wires end as the bars did, with no credit for the welds.
example_base:
  {style: 6x6 D10/D10, member: footing, usage: flexure, specified: "#4 @ 12", identical_curtailment: true, welds_relied_on: false}
examples:
  - {anchorage: hook, specified_anchorage: hook, expect: pass}
  - {anchorage: straight, specified_anchorage: hook, expect: fail}
  - {anchorage: welded, expect: fail}
