subject: mat
facts:
  supplied_form:
    label: form
    formula:
      given(mat.form) or not given(mat.length): mat.form
      mat.length < 1200: "'sheet'"
      otherwise: "'roll'"
    because: With no form stated, a mat under 100 ft long is a sheet and a longer one a roll.
    inferred_if: not given(mat.form)
