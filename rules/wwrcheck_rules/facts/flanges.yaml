# A double-tee flange as a cantilever, 12 in. wide. Depths run from the soffit, the compression face.
subject: flange
facts:
  distribution_width:
    formula: stated.distribution_width if given(stated.distribution_width) else 4.5 + 2 * max(cantilever - 3, 0)
    because: The load spreads at 45° from a 4.5 in. patch, with the cantilever measured to mid-chamfer.
  factored_moment:
    label: factored moment
    symbol: Mu
    unit: kip-ft/ft
    formula: >
      1.2 * 0.150 * thickness / 12 * (cantilever / 12) ** 2 / 2
      + 1.6 * (0.5 if load_sharing else 1) * load / 1000 * cantilever / distribution_width
  upper_area:
    label: area of the topping mat
    symbol: As2
    unit: in²/ft
    formula: topping_wire.area_per_ft if topped else 0
  upper_depth:
    label: depth of the topping mat
    symbol: d2
    unit: in
    formula: topping_depth if topped else depth
  upper_grade:
    label: grade of the topping mat
    symbol: fy2
    unit: ksi
    formula: topping_grade if topped else mat.grade
  axis:
    label: depth of the neutral axis
    symbol: c
    unit: in
    formula: >
      neutral_axis(0.85 * fc / 1000 * 12 * beta_1, 0.003, 29000,
      [wire.area_per_ft, upper_area], [depth, upper_depth], [mat.grade, upper_grade])
  lower_stress:
    label: stress in the flange mat
    symbol: fs1
    unit: ksi
    formula: max(-mat.grade, min(mat.grade, 29000 * 0.003 * (depth - axis) / axis))
  upper_stress:
    label: stress in the topping mat
    symbol: fs2
    unit: ksi
    formula: max(-upper_grade, min(upper_grade, 29000 * 0.003 * (upper_depth - axis) / axis))
  net_strain:
    label: strain in the extreme layer
    symbol: εt
    formula: 0.003 * (max(depth, upper_depth) - axis) / axis
  yield_strain:
    label: yield strain of the extreme layer
    symbol: εty
    formula: (upper_grade if upper_depth > depth else mat.grade) / 29000
  phi:
    label: strength reduction factor
    symbol: φ
    formula: min(0.9, max(0.65, 0.65 + 0.25 * (net_strain - yield_strain) / 0.003))
  nominal_moment:
    label: nominal strength
    symbol: Mn
    unit: kip-ft/ft
    formula:
      topped: >
        (wire.area_per_ft * lower_stress * (depth - beta_1 * axis / 2)
        + upper_area * upper_stress * (upper_depth - beta_1 * axis / 2)) / 12
      otherwise: wire.area_per_ft * lower_stress * (depth - beta_1 * axis / 2) / 12
  design_moment:
    label: design strength
    symbol: φMn
    unit: kip-ft/ft
    formula: phi * nominal_moment
