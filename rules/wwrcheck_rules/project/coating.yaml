id: project.coating
title: The mat has the coating that the engineer asks for
fault: Wrong coating
subject: use
cite: Engineer's notes
basis: product
about: A coating in the callout outranks one in the notes.
applies: given(wanted_coating) and wanted_coating != 'none'
require: mat.stated_coating == wanted_coating
message:
  mat.stated_coating == 'none': The mat is uncoated; the engineer asks for {wanted_coating} steel.
  otherwise: The mat is {mat.stated_coating}; the engineer asks for {wanted_coating} steel.
passed: The mat is {wanted_coating}, as the engineer asks.
example_base: {style: 6x6 D10/D10, member: one_way_slab, usage: flexure, specified: "#4 @ 12 epoxy coated"}
examples:
  - {coating: epoxy, expect: pass}
  - {coating: none, expect: fail}
  - {expect: needs_info}
  - {specified: "#4 @ 12", coating: epoxy, package: {project: {coating: galvanized}}, expect: fail}
  - {specified: "#4 @ 12 uncoated", package: {project: {coating: epoxy}}, expect: not_applicable}
