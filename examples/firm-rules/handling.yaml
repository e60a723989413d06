# Adds a rule.
id: office.handling-weight
title: Two people can carry the mat
subject: mat
cite: Office standard, handling
given: mat.computed_weight
require: mat.computed_weight <= 150
unmet: advisory
message: The mat weighs {provided}; above {required} the site needs a crane for it.
passed: The mat weighs {provided}.
examples:
  - {style: '4x8 D10/D10 72" (+1,+1) x 10''-2" (1,1)', expect: pass, provided: 99.2}
  - {style: '4x8 D20/D20 72" (+1,+1) x 10''-2" (1,1)', expect: advisory}
