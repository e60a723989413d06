id: shop.machine-width
title: The mat fits a welding machine
fault: Too wide for most welding machines
subject: mat
cite: WRI detailing guide, manufacture
basis: published
given: mat.overall_width
require: mat.overall_width <= 144
unit: in
unmet: advisory
message: The mat is {provided} wide overall; most machines weld up to {required}.
examples:
  - {style: '4x8 D10/D10 140" (+2,+2) x 20''-2" (1,1)', expect: pass}
  - {style: '4x8 D10/D10 144" (+1,+1) x 20''-2" (1,1)', expect: advisory}
