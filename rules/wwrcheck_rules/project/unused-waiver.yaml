id: project.unused-waiver
title: Each waiver covers something
fault: Waiver covers nothing
subject: project
cite: Waivers
basis: product
when: {has_waivers: true}
require: empty(unused_waivers)
unmet: advisory
message: "These waivers cover no finding: {unused_waivers}."
passed: Each waiver covers a finding.
example_base:
  package: {waivers: [{rule: a1064.grade, by: Engineer of record, reason: Accepted.}]}
  style: 6x6 D10/D10
examples:
  - {grade: 100, expect: pass}
  - {grade: 80, expect: advisory}
