id: shop.freight-width
title: The mat fits a truck without a permit
fault: Too wide for ordinary freight
subject: mat
cite: WRI detailing guide, handling and shipping
basis: published
given: mat.overall_width
require: mat.overall_width <= 102
unit: in
unmet: advisory
message: The mat is {provided} wide overall; ordinary freight takes {required}.
examples:
  - {style: '4x8 D10/D10 100" (+1,+1) x 10''-2" (1,1)', expect: pass}
  - {style: '4x8 D10/D10 100" (+1,+2) x 10''-2" (1,1)', expect: advisory, provided: 103}
