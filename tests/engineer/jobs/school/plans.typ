// Keynotes and a legend, with no schedule.
#import "../sheet.typ": *
#set text(font: "DejaVu Sans Mono", size: 9pt)
#let keyed(..rows) = table(columns: (0.5in, 5in), stroke: none, ..rows)
#sheet("S101", "PLANS", count: 3)[
  #plan("FOUNDATION PLAN - AREA A", "1", "CLASSROOM 101", "3", "GYMNASIUM")
  #text(12pt)[KEYNOTES]
  #keyed("1", "4\" CONCRETE SLAB ON GRADE WITH 6 X 6 - W1.4 X W1.4 WWF, TYPICAL AT CLASSROOMS AND CORRIDORS.",
    "3", "5\" CONCRETE SLAB ON GRADE AT GYMNASIUM WITH 6 X 6 - W2.9 X W2.9 WWF. DEPRESS 2 1/8\" FOR WOOD FLOOR.",
    "4", "EXISTING 4\" SLAB WITH 6X6-10/10 MESH TO REMAIN.",
    "5", "THICKEN SLAB TO 12\" UNDER CMU PARTITIONS WITH (2) #5 CONT.")
  #colbreak()
  #plan("MEZZANINE FRAMING PLAN", "2", "8\" PLANK")
  #text(12pt)[KEYNOTES]
  #keyed("2", "2 1/2\" COMPOSITE CONCRETE TOPPING ON 8\" PRECAST HOLLOW CORE PLANK. REINFORCE TOPPING WITH 4 X 4 - W2.1 X W2.1 WWF.",
    "6", "GROUT PLANK KEYWAYS WITH 3000 PSI GROUT.")
]
