id: project.over-steeling
title: The wire is no larger than specified
fault: Wire larger than specified
subject: use
cite: Engineer's notes
basis: published
when: {project.no_over_steeling: true}
given: project.no_over_steeling and specified.size
require: wire.size <= specified.size
message: The wire is {wire.name}; the notes allow nothing above the specified size {required}.
example_base: {member: slab_on_ground, usage: shrinkage, specified: D9 @ 16, no_over_steeling: true}
examples:
  - {style: 16x16 D9/D9, expect: pass}
  - {style: 16x16 D10/D10, expect: fail}
