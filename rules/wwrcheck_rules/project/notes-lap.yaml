id: project.notes-lap
title: The lap is as long as the engineer's notes ask
fault: Lap short of the notes, or not stated
subject: use
cite: Engineer's notes
basis: product
about: >
  With no lap stated it is an advisory that names the lap to use, from the notes or the lap schedule.
  A mat that spans its member has no lap.
applies: >
  (notes_give_lap or (scheduled and not given(lap))) and not surely(spans_member)
  and (given(lap) or not surely(seldom_lapped))
let:
  by_spaces: project.lap_spaces * other_wire.spacing + lap_extra if lap_in_spaces else 0
  least: >
    max(by_spaces, edge_lap, project.min_lap if lap_in_length else 0,
    specified.lap if given(specified.lap) else 0,
    scheduled_lap(project.lap_schedule, wire.size) if scheduled and not given(lap) else 0)
require:
  given(lap): lap >= least
  otherwise: surely(cross_wire_overlap >= least)
unit: in
soften:
  - {if: not given(lap), to: advisory}
message:
  given(lap): The lap is {provided}; the engineer's notes ask for {required}.
  given(least): The submittal states no lap. Lap these wires at least {least}, as the engineer's notes ask.
  otherwise: The submittal states no lap, and the engineer's lap schedule does not go up to {wire.name}.
example_base: {style: 6x12 D10/D4, wires: line, member: one_way_slab, usage: flexure, min_lap: 8, lap_spaces: 1, lap_extra: 2}
examples:
  - {lap: 14, expect: pass, required: 14}
  - {lap: 12, expect: fail, provided: 12, required: 14}
  - {wires: cross, side_lap: 7, end_lap: 14, expect: fail, required: 8}
  - {expect: advisory, required: 14}
  - {lap: 14, min_end_lap: 18, min_side_lap: 10, expect: fail, required: 18}
  - {wires: cross, lap: 10, min_end_lap: 18, min_side_lap: 10, expect: pass, required: 10}
  - {lap: 24, end_lap_spaces: 2, end_lap_extra: 2, expect: fail, required: 26}
  - {wires: cross, lap: 10, side_lap_spaces: 2, expect: fail, required: 12}
  - {lap_schedule: [{up_to: D20, lap: 30}], expect: advisory, required: 30}
  - {style: '6x12 D10/D4 96" (+1,+1) x 20''-0" (6,6)', span: 20 ft, expect: not_applicable}
  - {lap: 8, lap_by_wire: true, expect: pass, required: 8}
  - {style: 4x4 W4/W4, lap: 6, lap_by_wire: true, expect: pass, required: 6}
  - {style: 4x4 W4/W4, lap: 6, expect: fail, required: 8}
