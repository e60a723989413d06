# ACI 318-19 Tables 20.5.1.3.1 to 20.5.1.3.3, in inches, with the figures of ACI 318M-19 in brackets.
subject: use
facts:
  least_cover:
    label: least cover
    unit: in
    cases:
      - {when: {exposure: ground}, then: "3 [75 mm]"}
      - {when: {precast: true, exposure: weather, member: [wall, retaining_wall]}, then: "0.75 [20 mm]"}
      - {when: {precast: true, exposure: weather}, then: "1.25 [30 mm]"}
      - {when: {precast: true, stirrup: true}, then: "0.375 [10 mm]"}
      - {when: {precast: true}, then: "0.625 [16 mm]"}
      - {when: {prestressed: true, exposure: weather, member: {not: [beam, column, footing]}}, then: "1 [25 mm]"}
      - {when: {exposure: weather, above_size_31: true}, then: "2 [50 mm]"}
      - {when: {exposure: weather}, then: "1.5 [40 mm]"}
      - {when: {prestressed: true, stirrup: true}, then: "1 [25 mm]"}
      - {when: {member: [beam, column]}, then: "1.5 [40 mm]"}
      - then: "0.75 [20 mm]"
  deciding_exposure:
    label: exposure (or a cover that is short under every exposure)
    formula: "'any' if surely(cover < least_cover) else exposure"
