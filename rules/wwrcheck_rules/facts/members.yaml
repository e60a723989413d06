# How a member and a usage are classed. Rows are tried in order; the first that matches stands.
subject: use
facts:
  system:
    cases:
      - when: {member: {not: [beam, column, wall]}}
        then: none
        because: Only a beam, a column or a wall is taken as part of a special seismic system.
      - then: stated
      - when: {project.sdc: [A, B, C]}
        then: none
        because: In seismic design categories A to C, a member is taken to be in no special seismic system.
      - then: stated
  special:
    label: the member is part of a special seismic system
    cases:
      - {when: {system: none}, then: false}
      - then: true
  in_aci_scope:
    label: ACI 318 governs the member
    cases:
      - when: {structural: false}
        then: false
        because: Steel that is not structural is outside ACI 318, whose lengths are then only advice.
      - when: {member: slab_on_ground}
        then: false
        because: A slab on ground is outside ACI 318, whose lengths are then only advice.
      - when: {member: deck_slab, usage: shrinkage}
        then: false
        because: Shrinkage steel in a composite deck slab is outside ACI 318, whose lengths are then only advice.
      - then: true
  checked_as:
    label: kind of member for spacing and minimum steel
    cases:
      - when: {member: deck_slab}
        then: one_way_slab
        because: Structural steel in a deck slab is checked as in a one-way slab.
      - when: {member: retaining_wall, from_2019: true}
        then: one_way_slab
        because: ACI 318-19 §13.3.6.1 designs a retaining wall's stem as a one-way slab.
      - when: {member: retaining_wall}
        then: wall
        because: Before ACI 318-19 a retaining wall takes the spacing and minimum steel of a wall.
      - when: {member: wall, basement: true, special: false, code: ACI 318-25}
        then: one_way_slab
        because: ACI 318-25 §13.3.7 gives a basement wall the spacing and minimum steel of a slab.
      - {when: {member: wall}, then: wall}
      - {when: {member: [one_way_slab, topping, footing, slab_on_ground]}, then: one_way_slab}
      - {when: {member: two_way_slab}, then: two_way_slab}
      - then: frame_member
  main_steel:
    label: the wires are main steel
    cases:
      - {when: {usage: [flexure, axial, shrinkage]}, then: true}
      - then: false
  stirrup:
    label: the wires are stirrups
    cases:
      - {when: {member: [beam, column], usage: [shear, torsion, confinement]}, then: true}
      - then: false
  free_to_shrink:
    label: the member is at most 12 ft wide and is not restrained
    formula: width <= 144 and not restrained
  exempt_shrinkage:
    label: the wires are shrinkage steel in a narrow, unrestrained precast slab or prestressed panel (24.4.3.5)
    cases:
      - {when: {usage: shrinkage, precast: true, member: one_way_slab, free_to_shrink: true}, then: true}
      - {when: {usage: shrinkage, precast: true, member: wall, prestressed: true, free_to_shrink: true}, then: true}
      - then: false
  exempt_basement:
    label: the wall is a basement wall that may have one layer
    formula: basement
    because: The basement wall is taken to be one story high. From ACI 318-19 on, only such a wall may have one layer.
    inferred_if: basement and from_2019 and layers < 2 and thickness > 10 [250 mm]
  thin:
    label: the member is too thin to have top wires
    formula: thickness <= 12 [300 mm]
  top:
    cases:
      - then: stated
      - when: {member: [wall, retaining_wall], direction: horizontal, precast: false}
        then: true
        because: Horizontal wires in a cast-in-place wall are taken to be top wires, with deep fresh concrete below.
      - {when: {member: [wall, retaining_wall], precast: false}, then: false, because: Vertical wires are not top wires.}
      - {when: {direction: vertical}, then: false, because: Vertical wires are not top wires.}
      - {when: {exposure: ground}, then: false, because: Wires cast against earth are not top wires.}
      - {when: {thin: true}, then: false, because: The member is too thin to have top wires.}
      - then: stated
