# Development length, ACI 318-19 §25.4.2.4, §25.4.6 and §25.4.7. fy is in ksi and f'c in psi.
subject: use
facts:
  lambda_factor:
    label: lightweight factor
    symbol: λ
    formula: 0.75 if lightweight else 1
  stress_term:
    label: steel stress over bond strength
    symbol: k
    formula:
      ACI 318M-19: MPa(fy) / (lambda_factor * min(sqrt(MPa(fc)), 8.3))
      otherwise: 1000 * fy / (lambda_factor * min(sqrt(fc), 100))
  psi_t:
    label: casting position factor
    symbol: ψt
    formula: 1.3 if top else 1
  psi_e:
    label: epoxy factor
    symbol: ψe
    formula:
      mat.coating != 'epoxy': 1
      cover < 3 * wire.diameter or wire.least_space - wire.diameter < 6 * wire.diameter: 1.5
      otherwise: 1.2
  psi_s:
    label: size factor
    symbol: ψs
    formula: 0.8
  psi_g:
    label: grade factor
    symbol: ψg
    formula:
      not from_2019 or fy <= 60: 1
      fy <= 80: 1.15
      otherwise: 1.3
  psi_w:
    label: weld factor
    symbol: ψw
    formula:
      ACI 318M-19: min(1, max((MPa(fy) - 240) / MPa(fy), 5 * wire.diameter / wire.least_space))
      otherwise: min(1, max((fy - 35) / fy, 5 * wire.diameter / wire.least_space))
  cb:
    label: cover or half the spacing
    symbol: cb
    unit: in
    formula: min(cover + wire.diameter / 2, wire.least_space / 2)
  unit_length:
    label: length before the position and epoxy factors
    symbol: ℓ0
    unit: in
    formula: 3 [1] / 40 [1.1] * stress_term * psi_s * psi_g * wire.diameter / min(cb / wire.diameter, 2.5)
  base_length:
    label: length without weld credit
    symbol: ℓb
    unit: in
    formula: unit_length * min(psi_t * psi_e, 1.7)
  credited_length:
    label: length with weld credit
    symbol: ℓw
    unit: in
    formula: unit_length * psi_t * psi_w
  plain_length:
    label: length of plain wire
    symbol: L
    unit: in
    formula: 0.27 [3.3] * wire.area / wire.least_space * stress_term
  plain_floor:
    label: least length of plain wire
    symbol: Lmin
    unit: in
    formula: max(other_wire.widest_space + 2 [50 mm], 6 [150 mm])
  twice_required:
    label: the mat has twice the area that analysis needs
    formula: surely(wire.area_per_ft >= 2 * required_area)
  hook_psi_e:
    label: epoxy factor of a hook
    symbol: ψe
    formula: 1.2 if mat.coating == 'epoxy' else 1
  psi_r:
    label: spacing factor of a hook
    symbol: ψr
    formula: 1 if wire.least_space >= 6 * wire.diameter else 1.6
  psi_o:
    label: side cover factor
    symbol: ψo
    formula: 1 if side_cover >= 6 * wire.diameter else 1.25
  psi_c:
    label: concrete strength factor
    symbol: ψc
    formula:
      ACI 318M-19: min(1, MPa(fc) / 105 + 0.6)
      otherwise: min(1, fc / 15000 + 0.6)
  hook_factors:
    label: product of the hook's factors
    symbol: ψ
    formula: hook_psi_e * psi_r * psi_o * psi_c
