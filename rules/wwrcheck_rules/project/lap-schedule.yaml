id: project.lap-schedule
title: The lap is as long as the engineer's schedule asks
subject: use
cite: Engineer's lap schedule
basis: published
applies: not surely(project.refined_laps)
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
