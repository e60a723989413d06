# ACI 318-19 Tables 20.5.1.3.1 to 20.5.1.3.3, inches.
subject: use
facts:
  least_cover:
    label: least cover
    unit: in
    cases:
      - {when: {exposure: ground}, then: 3}
      - {when: {precast: true, exposure: weather, member: [wall, retaining_wall]}, then: 0.75}
      - {when: {precast: true, exposure: weather}, then: 1.25}
      - {when: {precast: true, stirrup: true}, then: 0.375}
      - {when: {precast: true}, then: 0.625}
      - {when: {prestressed: true, exposure: weather, member: {not: [beam, column, footing]}}, then: 1}
      - {when: {exposure: weather, above_size_31: true}, then: 2}
      - {when: {exposure: weather}, then: 1.5}
      - {when: {prestressed: true, stirrup: true}, then: 1}
      - {when: {member: [beam, column]}, then: 1.5}
      - then: 0.75
  deciding_exposure:
    label: exposure (or a cover that is short under every exposure)
    formula: "'any' if surely(cover < least_cover) else exposure"
