# ACI 318 Table 20.2.2.4(a): the greatest design yield strength, ksi. "no": WWR is not permitted.
subject: use
facts:
  yield_limit:
    label: greatest design yield strength
    unit: ksi
    exists: use_permitted
    cases:
      - {when: {main_steel: true, special: true}, then: no}
      - {when: {main_steel: true}, then: {ACI 318-19: 100, otherwise: 80}}
      - {when: {usage: confinement, special: true}, then: 100}
      - {when: {usage: confinement}, then: 80}
      - {when: {usage: shear, special: true, code: ACI 318-14}, then: 60}
      - {when: {usage: shear, system: special_moment_frame, from_2019: true}, then: 80}
      - {when: {usage: shear, system: special_wall, from_2019: true}, then: 100}
      - {when: {usage: shear, wire.deformed: true}, then: 80}
      - {when: {usage: shear}, then: 60}
      - {when: {usage: [shear_friction, torsion]}, then: 60}
      - {when: {usage: spiral}, then: no}
      - {when: {usage: anchor, code: ACI 318-25, project.sdc: [C, D, E, F]}, then: no}
      - {when: {usage: anchor, special: true}, then: {ACI 318-19: no, otherwise: 80}}
      - {when: {usage: [anchor, strut_tie_longitudinal]}, then: 80}
      - then: {ACI 318-19: 60, otherwise: 80} # strut_tie_other
