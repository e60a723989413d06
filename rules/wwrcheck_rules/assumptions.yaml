# What is taken where a column is left out. The report lists each one that it used.
# `if` only keeps the list short: it names the uses on which the column has any bearing.
assume:
  project.code: {value: ACI 318-19, text: The package names no edition; ACI 318-19 was used.}
  project.bridge_code: {value: AASHTO 2007, text: The package names no bridge code; AASHTO 2007 was used.}
  mats.coating: {value: none, text: The wire is uncoated.}
  uses.precast: {value: false, text: The member is cast in place., if: member != 'slab_on_ground'}
  uses.prestressed:
    value: false
    text: The member is not prestressed.
    if: member not in ['slab_on_ground', 'footing']
  uses.lightweight:
    value: false
    text: The concrete is of normal weight.
    if: in_aci_scope or given(lap) or given(cross_wire_overlap) or given(embedment)
  uses.basement: {value: false, text: The wall is not a basement wall., if: member == 'wall'}
  uses.bonded_minimum:
    value: false
    text: The wires are not the minimum bonded steel of a post-tensioned slab.
    if: in_aci_scope and member in ['one_way_slab', 'two_way_slab', 'deck_slab']
  uses.structural:
    value: true
    text: The topping is structural, not only a wearing surface.
    if: member == 'topping'
  uses.critical_section:
    value: true
    text: The wires cross a critical section of the two-way slab.
    if: member == 'two_way_slab' and usage == 'flexure'
  uses.draped:
    value: false
    text: The wires are not draped.
    if: in_aci_scope and member in ['one_way_slab', 'two_way_slab', 'deck_slab']
  uses.parallel_to_joints:
    value: false
    text: The topping's wires are not diaphragm shear steel along the precast joints.
    if: member == 'topping'
  uses.layers: {value: 1, text: The section has one layer of the mat.}
  uses.side_by_side:
    value: 1
    text: One mat does the job, not several side by side.
    if: given(specified.count)
  uses.anchorage:
    text: The anchorage is not stated, and is taken not to be by welds.
    if: surely(not welds_relied_on)
  uses.lap:
    text: With no lap or embedment stated, the hook alone anchors the wire.
    if: treated_as_plain and hook_alone
  uses.cover:
    text: With no cover stated, the effective depth is only held to be less than the thickness.
    if: given(depth) and given(thickness) and member != 'slab_on_ground'
  uses.cross_wire_overlap:
    text: With no overlap of the cross wires stated, the lap is only held to be shorter than the sheet.
    if: given(lap) and given(wire.length)
  flanges.load: {value: 3000, text: "The concentrated load on the flange is 3,000 lb."}
