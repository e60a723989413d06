# Where a cross weld lowers the fatigue limit of flexural steel. The fatigue aid reads it.
subject: fatigue
facts:
  high_stress_reach:
    label: reach of the high-stress region each side of the peak moment
    unit: in
    formula: span / 3
