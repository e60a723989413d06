id: slab.deck-steel
title: A composite deck slab has its shrinkage steel
fault: Too little steel for a deck slab
subject: use
cite: ANSI/SDI C, temperature and shrinkage reinforcement
basis: secondary
when: {member: deck_slab, usage: shrinkage}
require: all_layers >= max(0.00075 * 12 [1000 mm/m] * thickness, 0.028)
unit: in²/ft
message: The wires give {provided}; the concrete above the deck needs {required}.
example_base: {style: 6x6 W1.4/W1.4, member: deck_slab, usage: shrinkage}
examples:
  - {thickness: 3, expect: pass, required: 0.028}
  - {thickness: 3.25, expect: fail, required: 0.02925}
