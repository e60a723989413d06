id: project.wire-type
title: The wire is deformed where the engineer asks for that
fault: Plain wire where deformed is specified
subject: use
cite: Engineer's notes
basis: product
applies: surely(specified.deformed) or surely(project.deformed_only)
require: wire.deformed
message:
  surely(specified.deformed): The wire is {wire.name}, which is plain; the drawings call for {specified.text}.
  otherwise: The wire is {wire.name}, which is plain; the notes ask for deformed WWR.
passed: The wire is deformed.
example_base: {style: 6x6 W10/W10, member: one_way_slab, usage: shrinkage}
examples:
  - {specified: 6x6-D10xD10, style: 6x6 D10/D10, expect: pass}
  - {specified: 6x6-D10xD10, expect: fail}
  - {deformed_only: true, expect: fail}
  - {specified: "#4 deformed bars @ 12", expect: not_applicable}
