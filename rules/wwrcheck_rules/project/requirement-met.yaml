id: project.requirement-met
title: Each place that needs WWR has a mat
fault: No mat for this place
subject: requirement
cite: Engineer's drawings
basis: product
about: So has each row of the submittal that names bars to replace. Other bars stay bars.
when: {project.scope: design}
applies: needs_wwr or replaced
require: has_mat or elsewhere
unmet: needs_info
ask: [requirements.elsewhere]
message:
  replaced: The submittal lists {callout} at {name}, but gives no mat for it.
  otherwise: The drawings call for {callout} at {name}, and no mat is submitted for it.
passed:
  has_mat: A mat serves {name}.
  otherwise: Another submittal supplies {name}.
example_base: {style: 6x6 W2.9/W2.9, specified: 6x6-W2.9xW2.9, requirement: none}
examples:
  - {requirement: X, expect: pass}
  - {expect: needs_info}
  - {elsewhere: true, expect: pass}
  - {specified: "#4 @ 12", expect: not_applicable}
  - {specified: "#4 @ 12", replaced: true, expect: needs_info}
