id: project.excluded
title: The engineer's notes do not exclude WWR here
fault: WWR where the notes exclude it
subject: use
cite: Engineer's notes
basis: product
about: For a use that names no bars and no wire. `project.substitution` judges one that names bars.
applies: given(project.excluded) and not given(specified.area)
require: not excluded(project.excluded, system, usage, member)
message: The engineer's notes exclude WWR from this kind of member or use.
passed: The notes do not exclude this use.
keep_bars: Keep the bars here. The engineer's notes exclude this use.
example_base: {style: 6x6 D22/D22, usage: flexure, excluded: [{member: footing}]}
examples:
  - {member: one_way_slab, expect: pass}
  - {member: footing, expect: fail}
  - {member: footing, specified: 0.44 in2/ft, expect: fail}
  - {member: footing, specified: 6x6-D22xD22, expect: not_applicable}
