# AASHTO LRFD, 9th edition. Its formulas take both fy and f'c in ksi.
subject: use
facts:
  concrete_term:
    label: concrete term
    symbol: λ√f'c
    formula: lambda_factor * sqrt(fc / 1000)
  aashto_welded_length:
    label: length of deformed wire with a cross wire
    symbol: ℓhd
    unit: in
    formula: max(0.95 * wire.diameter * (fy - 20), 6.30 * wire.area * fy / wire.least_space) / concrete_term
  lambda_rc:
    label: confinement factor
    symbol: λrc
    formula: min(1, max(0.4, wire.diameter / cb))
  aashto_straight_length:
    label: length of deformed wire with no cross wire
    symbol: ℓd
    unit: in
    formula: 2.4 * wire.diameter * fy / concrete_term * min(psi_t * psi_e, 1.7) * lambda_rc
  aashto_plain_length:
    label: length of plain wire
    symbol: L
    unit: in
    formula: 8.50 * wire.area * fy / (wire.least_space * concrete_term)
  welds_counted:
    label: the welds are not stated to be ignored
    formula: not surely(not welds_relied_on)
  shear_depth:
    label: effective shear depth
    symbol: dv
    unit: in
    formula: max(0.9 * at_least(at_most(depth, thickness), 0), 0.72 * thickness)
