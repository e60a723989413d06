id: aci318.use-permitted
title: The code permits WWR for this use
fault: WWR not permitted for this use
subject: use
cite: {ACI 318-19: Table 20.2.2.4(a), ACI 318-14: Table 20.2.2.4a, ACI 318-08: 21.1.5}
basis: {ACI 318-19: published, otherwise: unconfirmed}
when: {in_aci_scope: true}
require: use_permitted
message:
  usage == 'spiral': WWR is not permitted as a spiral.
  code == 'ACI 318-25' and usage == 'anchor' and project.sdc in ['C', 'D', 'E', 'F']: >
    WWR is not permitted as anchor reinforcement in seismic design category {project.sdc}.
  otherwise: WWR is not permitted as {usage} reinforcement in a special seismic system.
passed: WWR is permitted for this use.
keep_bars: Keep the bars here. No WWR is permitted for this use.
example_base: {style: 4x12 D31/D14, wires: line, member: beam}
examples:
  - {usage: flexure, system: none, expect: pass}
  - {usage: flexure, system: special_moment_frame, expect: fail}
  - {usage: flexure, expect: needs_info}
  - {usage: shear, expect: pass}
  - {usage: spiral, member: column, expect: fail}
  - {usage: anchor, system: special_wall, member: wall, expect: fail}
  - {usage: anchor, system: special_wall, member: wall, code: ACI 318-14, expect: pass}
  - {usage: flexure, sdc: C, expect: pass}
  - {usage: flexure, sdc: C, system: special_moment_frame, expect: fail}
  - {usage: flexure, sdc: D, expect: needs_info}
  - {usage: anchor, member: footing, sdc: C, expect: pass}
  - {usage: anchor, member: footing, sdc: C, code: ACI 318-25, expect: fail}
  - {usage: anchor, member: footing, sdc: B, code: ACI 318-25, expect: pass}
  - {usage: anchor, member: footing, code: ACI 318-25, expect: needs_info}
