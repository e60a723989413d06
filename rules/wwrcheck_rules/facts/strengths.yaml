# The grade on the drawings, and the yield strength used in design.
subject: use
facts:
  total_area:
    label: area of the wires
    unit: in²
    formula: wire.count * side_by_side * wire.area
  specified_total:
    label: area on the drawings
    unit: in²
    formula: specified.count * specified.area
  area_ratio:
    label: area supplied over area on the drawings
    formula:
      given(specified.count): total_area / specified_total
      otherwise: wire.area_per_ft / specified.area_per_ft
  specified_grade:
    formula:
      given(stated.specified_grade): stated.specified_grade
      given(specified.grade): specified.grade
      surely(specified.bars): project.bar_grade
      otherwise: stated.specified_grade
    because: The specified bars have the project's bar grade.
    inferred_if: not given(specified.grade)
  fy:
    formula:
      given(stated.fy): stated.fy
      surely(specified.bars) and given(specified_grade) and surely(area_ratio >= 1): specified_grade
      otherwise: stated.fy
    because: The design yield strength is the bars' grade, since the WWR has at least their area.
    likely: [60, mat.grade]
  service_stress:
    label: service stress
    symbol: fs
    unit: ksi
    formula:
      ACI 318M-19: 2 / 3 * si_grade(fy)
      otherwise: 2 / 3 * fy
---
subject: [use, flange]
facts:
  beta_1:
    label: depth of the stress block over the depth of the neutral axis
    symbol: β1
    formula:
      ACI 318M-19: min(0.85, max(0.65, 0.85 - 0.05 * (MPa(fc) - 28) / 7))
      otherwise: min(0.85, max(0.65, 0.85 - 0.05 * (fc / 1000 - 4)))
