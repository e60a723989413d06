id: slab.support-spacing
title: Light wire is supported closely
fault: Supports too far apart
subject: use
cite: ACI 301-16
basis: published
when: {member: [slab_on_ground, deck_slab, topping, one_way_slab, two_way_slab]}
applies: wire.size < 4
given: support_spacing
require: support_spacing <= 12
unit: in
unmet: advisory
message: The supports are {provided} apart; wire under size 4 needs them every {required}.
example_base: {style: 6x6 W2.9/W2.9, member: slab_on_ground, usage: shrinkage}
examples:
  - {support_spacing: 12, expect: pass}
  - {support_spacing: 48, expect: advisory}
