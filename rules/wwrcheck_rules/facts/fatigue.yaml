# Steel stresses in ksi: as stated, or from the moments on the cracked section.
subject: fatigue
facts:
  from_moments:
    label: the stresses are worked out from moments
    formula: not (given(min_stress) and given(max_stress)) and (given(min_moment) or given(max_moment))
  modular_ratio:
    label: modular ratio
    symbol: n
    formula: 29000 / (33000 * 0.15 ** 1.5 * sqrt(fc / 1000))
  lever_arm:
    label: lever arm of the cracked section
    symbol: jd
    unit: in
    formula: cracked_lever_arm(wire.area_per_ft, depth, modular_ratio)
  stress_per_moment:
    label: steel stress in ksi for 1 kip-ft/ft, tension under the larger moment
    symbol: m
    formula: (-12 if min_moment + max_moment < 0 else 12) / (wire.area_per_ft * lever_arm)
  f_min:
    label: least stress
    symbol: fmin
    unit: ksi
    formula:
      from_moments: min(min_moment * stress_per_moment, max_moment * stress_per_moment)
      otherwise: min(min_stress, max_stress)
  stress_range:
    label: stress range
    symbol: Δf
    unit: ksi
    formula:
      from_moments: abs((max_moment - min_moment) * stress_per_moment)
      otherwise: abs(max_stress - min_stress)
  factored_range:
    label: stress range under the Fatigue I load
    unit: ksi
    formula: stress_range
    because: The stresses and moments are taken to include the Fatigue I load factor of 1.75.
    inferred_if: project.bridge_code == 'AASHTO 2017'
