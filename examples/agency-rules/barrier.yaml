# A firm cannot loosen a shipped rule. It switches the rule off, here for barriers alone, and adds its own.
switch_off: project.area
when: {barrier: true}
reason: A standard barrier is held to agency.barrier-area instead.
---
id: agency.barrier-area
title: A barrier's WWR has 86% of the bars' area
fault: Too little steel for a barrier
subject: use
cite: Example agency's barrier standard (illustrative)
about: Grade 70 wire with 86% of the area has the force of Grade 60 bars.
when: {barrier: true}
given: specified.text
let:
  least: 0.86 * specified.area_per_ft
require: wire.area_per_ft >= least and mat.grade >= 70
message:
  wire.area_per_ft >= least: The mat's grade is {provided}; the reduced area needs {required}.
  otherwise: The wires give {provided}; 86% of {specified.text} is {required}.
passed: The wires give {provided}; 86% of {specified.text} is {required}.
example_base: {wires: line, member: wall, usage: flexure, grade: 70, specified: "#5 @ 6", barrier: true}
examples:
  - {style: 6x12 D26.7/D11, expect: pass, provided: 0.534, required: 0.5332}
  - {style: 6x12 D26/D11, expect: fail, provided: 0.52}
  - {style: 6x12 W27/W11, grade: 65, expect: fail, required: 70}
  - {style: 6x12 D26/D11, barrier: false, expect: not_applicable}
