// The manufacturer's sheet for the same warehouse. It has one slip: the dock's mat has W2.9 wire,
// where the plan note asks for W4.0.
#set document(date: none)
#set page(width: 14in, height: 8.5in, margin: 0.6in)
#set text(font: "DejaVu Sans Mono", size: 8.5pt)
#set smartquote(enabled: false)
#set table(stroke: 0.5pt, inset: 6pt)

#place(dx: -0.25in, dy: -0.25in, rect(width: 13.3in, height: 7.8in))

#text(size: 12pt, weight: "bold")[MAT SCHEDULE]

#table(columns: 7,
  [MARK], [LOCATION], [STYLE], [GRADE], [QTY], [REPLACES], [LAP],
  [S1], [WAREHOUSE SLAB], [6x6-W2.9xW2.9 96" x 20'-0"], [65], [96], [], [12"],
  [S2], [LOADING DOCK SLAB], [4x4-W2.9xW2.9 96" x 20'-0"], [65], [26], [], [12"],
  [M6], [FOOTING F6], [6x6 D15.5/D15.5 66" (+0.5",+0.5") x 5'-7" (0.5,0.5)], [80], [4],
  [(6) \#5 E.W.], [],
  [M8], [FOOTING F8], [6x6 D22/D22 90" (+0.5",+0.5") x 7'-7" (0.5,0.5)], [80], [4],
  [(8) \#6 E.W.], [],
  [W1], [WALL CW8], [12x12 D20/D20 96" (+1",+1") x 20'-0" (6,6)], [80], [44], [\#4 \@ 12 E.W.], [30"])

NOTES:
+ ALL WWR IS ASTM A1064, UNCOATED, IN FLAT SHEETS.

#place(bottom + right, table(columns: (2.6in, 0.9in), align: left + horizon,
  [EXAMPLE WAREHOUSE \ WELDED WIRE SHOP DRAWINGS], text(size: 16pt, weight: "bold")[WW-1]))
