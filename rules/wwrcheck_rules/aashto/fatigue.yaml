id: aashto.fatigue
title: The stress range is within the fatigue limit
fault: Stress range too high for fatigue
subject: fatigue
cite: {AASHTO 2007: 5.5.3.2, AASHTO 2017: 5.5.3.2}
basis: {AASHTO 2007: published, AASHTO 2017: unconfirmed}
about: >
  The high-stress region is a third of the span each side of the peak moment; for shear, the clear
  web of an I or box girder, or the middle two thirds of a rectangular section.
let:
  limit:
    AASHTO 2007: (16 if welds_in_high_stress else 24) - 0.33 * f_min
    welds_in_high_stress: 18 - 0.36 * f_min
    otherwise: 26 - 22 * f_min / min(max(mat.grade, 60), 100)
require: (stress_range if project.bridge_code == 'AASHTO 2007' else factored_range) <= limit
unit: ksi
message: The stress range is {provided}; the fatigue limit is {required}.
example_base: {style: 2x6 D31/D20, grade: 75, wires: line, min_stress: 7.669, max_stress: 25.658}
examples:
  - {welds_in_high_stress: false, expect: pass, provided: 17.989, required: 21.469}
  - {welds_in_high_stress: true, expect: fail, required: 13.469}
  - {welds_in_high_stress: true, bridge_code: AASHTO 2017, expect: fail, required: 15.239}
  - {grade: 75, expect: needs_info}
  - {welds_in_high_stress: false, bridge_code: AASHTO 2017, expect: pass, required: 23.75}
  - {welds_in_high_stress: false, bridge_code: AASHTO 2017, grade: 56, expect: pass, required: 23.188}
