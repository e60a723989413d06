id: aashto.elongation
title: Shear steel is certified to stretch 4% across a weld
fault: Elongation too low for shear steel
subject: use
cite: {AASHTO LRFD: 5.7.2.4}
basis: secondary
about: The least result among the wire's certificates stands.
when: {structural: true, usage: shear}
require: certified_elongation >= 4
message: The certified elongation across a weld is {provided}; shear steel needs {required}.
example_base: {code: AASHTO LRFD, style: 6x12 D20/D8, wires: line, member: beam, usage: shear}
examples:
  - {package: {certificates: [{id: C, wire: D20, elongation: 4}]}, expect: pass}
  - {package: {certificates: [{id: C, mats: [M], elongation: 3.5}]}, expect: fail, provided: 3.5, required: 4}
  - {package: {certificates: [{id: C, mats: [M], wire: D8, elongation: 6}]}, expect: needs_info}
  - {package: {certificates: [{id: C, wire: D20, yield: 82}]}, expect: needs_info}
  - {expect: needs_info}
