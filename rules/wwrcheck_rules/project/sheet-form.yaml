id: project.sheet-form
title: The mat comes in sheets
fault: Rolls where sheets are specified
subject: mat
cite: Engineer's notes
basis: published
when: {project.sheets_only: true}
given: project.sheets_only
require: supplied_form == 'sheet'
message: The mat comes in rolls; the notes ask for flat sheets.
passed: The mat comes in sheets.
example_base: {style: 6x6 W2.9/W2.9, sheets_only: true}
examples:
  - {form: sheet, expect: pass}
  - {form: roll, expect: fail}
  - {style: '6x6 W2.9/W2.9 60" x 150''-0"', expect: fail}
  - {style: '6x6 W2.9/W2.9 60" x 20''-0"', expect: pass}
  - {grade: 65, expect: needs_info}
