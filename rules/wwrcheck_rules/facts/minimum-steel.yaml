# Least ratios of steel to concrete, ACI 318-19 §7.6.1.1, §8.6.1.1, §11.6.1 and §24.4.3.2.
subject: use
facts:
  has_minimum:
    label: a minimum area applies
    cases:
      - {when: {checked_as: frame_member}, then: false}
      - {when: {exempt_shrinkage: true}, then: false}
      - {when: {checked_as: wall}, then: true}
      - {when: {bonded_minimum: true}, then: true}
      - {when: {main_steel: true}, then: true}
      - then: false
  one_layer:
    label: area in one layer
    unit: in²/ft
    formula:
      given(specified.count) and given(width): total_area * 12 [1000 mm/m] / width
      otherwise: wire.area_per_ft
  all_layers:
    label: area in all layers
    unit: in²/ft
    formula: one_layer * layers
  slab_ratio:
    label: least ratio in a slab
    formula:
      from_2019 or fy <= 60: 0.0018
      otherwise: max(at_most(0.0018 * 60 / fy, 0.0018), 0.0014)
  wall_ratio:
    label: least ratio in an ordinary wall
    cases:
      - {when: {precast: true}, then: 0.0010}
      - {when: {direction: vertical, above_size_31: true}, then: 0.0015}
      - {when: {above_size_31: true}, then: 0.0025}
      - {when: {direction: vertical}, then: 0.0012}
      - then: 0.0020
