id: aci318.hoop-spacing
title: Hoops in a special moment frame are close enough
fault: Hoops too far apart
subject: use
cite: {ACI 318-19: 18.6.4.4 and 18.7.5.3, ACI 318-14: 18.6.4.4 and 18.7.5.3, ACI 318-08: 21.5.3.2}
governs:
  - {when: {member: column}, cite: {ACI 318-08: "21.6.4.3", otherwise: "18.7.5.3"}}
  - {cite: {ACI 318-08: "21.5.3.2", otherwise: "18.6.4.4"}}
basis: unconfirmed
when: {in_aci_scope: true, system: special_moment_frame, stirrup: true}
let:
  bar_limit: (5 if from_2019 and enclosed_bar_grade > 60 else 6) * enclosed_bar.diameter
  limit:
    member == 'column':
      hinge: min(6 [150 mm], bar_limit, min(thickness, width) / 4)
      otherwise: min(6 [150 mm], bar_limit)
    not hinge: depth / 2
    ACI 318-08: min(depth / 4, 8 * enclosed_bar.diameter, 24 * wire.diameter, 12)
    otherwise: min(depth / 4, 6 [150 mm], bar_limit)
require: wire.widest_space <= limit
unit: in
message: The hoops are {provided} apart; the limit is {required}.
example_base:
  {wires: line, member: beam, system: special_moment_frame, usage: shear, depth: 26, hinge: true, enclosed_bar: "#8", enclosed_bar_grade: 80}
examples:
  - {style: 5x12 D20/D8, expect: pass, required: 5}
  - {style: 6x12 D20/D8, expect: fail}
  - {style: 6x12 D20/D8, code: ACI 318-14, expect: pass, required: 6}
  - {style: 6x12 D20/D8, code: ACI 318-08, expect: pass, required: 6.5}
  - {style: 12x12 D20/D8, hinge: false, expect: pass, required: 13}
  - {style: 5x12 D20/D8, member: column, thickness: 24, width: 16, expect: fail, required: 4}
  - {style: 6x12 D20/D8, enclosed_bar: "#9", enclosed_bar_grade: 420, code: ACI 318M-19, expect: fail, required: 5.906} # 150 mm
