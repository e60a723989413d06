# What ACI 318 and AASHTO LRFD both ask of a beam's stirrups.
subject: use
facts:
  stirrup_area:
    label: area of one stirrup's legs
    symbol: Av
    unit: in²
    formula: legs * wire.area
  greatest_fy:
    label: greatest yield strength that the design may use
    unit: ksi
    formula: fy if given(fy) else mat.grade
  stirrup_stress:
    label: most shear stress that the stirrups can carry
    symbol: vs
    unit: ksi
    formula:
      ACI 318M-19: stirrup_area * si_grade(greatest_fy) / (wire.least_space * width)
      otherwise: stirrup_area * greatest_fy / (wire.least_space * width)
  high_shear:
    formula:
      given(stated.high_shear) or code == 'AASHTO LRFD': stated.high_shear
      code == 'ACI 318M-19' and surely(MPa(stirrup_stress) <= 0.33 * sqrt(MPa(fc))): false
      code != 'ACI 318M-19' and surely(1000 * stirrup_stress <= 4 * sqrt(fc)): false
      otherwise: stated.high_shear
    because: The shear is not high, since these stirrups could not carry enough to halve their spacing.
  stirrup_hooked:
    label: the stirrup ends in a hook
    formula: anchorage in ['hook', 'seismic_hook']
  least_anchor_gap:
    label: least gap between the anchor wires
    unit: in
    formula: 2 [50 mm]
  stirrup_anchored:
    label: the stirrup is anchored
    formula:
      stirrup_hooked: wire.size <= 31
      anchorage != 'welded': false
      legs > 1: anchor_wire_gap >= least_anchor_gap and anchor_wire_depth <= depth / 4
      otherwise: anchor_wire_gap >= least_anchor_gap and depth / 2 - anchor_wire_depth >= max(depth / 4, 2 [50 mm])
  least_bend:
    label: least inside bend diameter
    unit: in
    formula: (4 if wire.deformed and wire.size > 6 else 2) * wire.diameter
