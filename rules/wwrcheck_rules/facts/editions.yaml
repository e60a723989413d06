# ACI 318-25 and 318M-19 follow ACI 318-19 wherever a rule does not name them.
subject: use
facts:
  from_2019:
    label: the edition is ACI 318-19 or later
    formula: code in ['ACI 318-19', 'ACI 318-25', 'ACI 318M-19']
  has_hook_formula:
    label: the edition is one whose hook formula is checked
    formula: code in ['ACI 318-19', 'ACI 318M-19']
    because: The hook's embedment was not checked. Only the formula of ACI 318-19 and 318M-19 is built in.
    inferred_if: given(hook_embedment) and code not in ['ACI 318-19', 'ACI 318M-19']
