id: project.anchorage
title: The wires are hooked where the drawings show hooks
fault: Hooks left out
subject: use
cite: Engineer's drawings
basis: product
about: Where the notes ask for identical curtailment, `project.curtailment` judges the hooks instead.
applies: >
  surely(specified_anchorage in ['hook', 'seismic_hook'])
  and not (surely(project.identical_curtailment) and surely(specified.bars))
require: anchorage in ['hook', 'seismic_hook']
unmet: needs_approval
message: The drawings show hooks, but the wires' anchorage is {anchorage}.
passed: The wires are hooked.
example_base: {style: 6x6 D22/D22, member: footing, usage: flexure, specified: "#6H @ 12"}
examples:
  - {anchorage: hook, expect: pass}
  - {anchorage: straight, expect: needs_approval}
  - {expect: needs_info}
  - {anchorage: straight, identical_curtailment: true, expect: not_applicable}
