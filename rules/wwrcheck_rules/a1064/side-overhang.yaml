id: a1064.side-overhang
title: The measured side overhangs are within tolerance
fault: Side overhang out of tolerance
subject: inspection
cite: ASTM A1064 §10.3
basis: published
given: side_overhangs
require:
  given(line.overhangs): >
    line.overhangs[0] - 0.5 <= side_overhangs[0] <= line.overhangs[0] + 0.5
    and line.overhangs[1] - 0.5 <= side_overhangs[1] <= line.overhangs[1] + 0.5
  otherwise: max(side_overhangs) <= 1
unit: in
message:
  given(line.overhangs): The side overhangs measure {side_overhangs}; {line.overhangs} were ordered, within ½ in.
  otherwise: The side overhangs measure {side_overhangs}; with none ordered, the limit is {required}.
examples:
  - {style: '4x8 D10/D10 72" (+4,+21) x 20''-2" (1,1)', side_overhangs: [4.5, 20.5], expect: pass}
  - {style: '4x8 D10/D10 72" (+4,+21) x 20''-2" (1,1)', side_overhangs: [4, 21.6], expect: fail}
  - {style: 4x8 D10/D10, side_overhangs: [1, 1.25], expect: fail, required: 1}
