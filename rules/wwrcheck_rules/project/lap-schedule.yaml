id: project.lap-schedule
title: The lap is as long as the engineer's schedule asks
fault: Lap short of the schedule
subject: use
cite: Engineer's lap schedule
basis: published
applies: scheduled or not (given(project.lap_schedule) or surely(project.refined_laps))
given: project.lap_schedule and lap
require: lap >= scheduled_lap(project.lap_schedule, wire.size)
unit: in
message: The lap is {provided}; the schedule asks for {required} for {wire.name}.
example_base:
  {member: slab_on_ground, usage: shrinkage, lap: 16, lap_schedule: [{up_to: D20, lap: 22}, {up_to: D11, lap: 16}]}
examples:
  - {style: 12x12 D11/D11, expect: pass}
  - {style: 12x12 D12/D12, expect: fail, required: 22}
  - {style: 12x12 D24/D24, expect: needs_info}
  - {style: 12x12 D12/D12, refined_laps: true, expect: not_applicable}
  - {style: 6x6 W2.9/W2.9, specified: 6x6-W2.9xW2.9, expect: not_applicable}
