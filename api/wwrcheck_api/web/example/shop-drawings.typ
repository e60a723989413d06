// A made-up sheet in a fabricator's manner. WWR-T1's width does not close, and the cross wires
// of WWR-B1 and WWR-B2 are too light to weld to their line wires.
#set document(title: "Example WWR shop drawings", date: none)
#set page(width: 17in, height: 11in, margin: 0.4in)
#set text(font: "DejaVu Sans Mono", size: 10pt, ligatures: false)

#let scale = 1.6pt
#let mat(mark, style, quantity, length, width, along, across) = align(center, stack(
  spacing: 9pt,
  box(width: length * scale, height: width * scale, {
    for at in range(0, width + 1, step: along) {
      place(top + left, line(start: (0pt, at * scale), length: length * scale, stroke: 0.6pt))
    }
    for at in range(6, length, step: across) {
      place(top + left, line(start: (at * scale, -2pt), angle: 90deg, length: width * scale + 4pt, stroke: 0.4pt))
    }
  }),
  v(6pt),
  text(13pt, weight: "bold", mark),
  style,
  "(" + str(quantity) + ") REQUIRED",
))

#grid(
  columns: (1fr, 2.6in), rows: (1fr, auto), stroke: 1.2pt, inset: 16pt,
  grid(
    columns: (1fr, 1fr), rows: (1fr, 1fr), align: horizon,
    mat("WWR-B1", "6X12 D18.0/D6.0 84\" (+1\",+1\") X 20'-0\" (6,6)", 24, 240, 84, 6, 12),
    mat("WWR-B2", "6X12 D18.0/D6.0 84\" (+1\",+1\") X 16'-0\" (6,6)", 18, 192, 84, 6, 12),
    mat("WWR-T1", "8X12 D16.0/D8.0 86\" (+1\",+1\") X 12'-0\" (6,6)", 30, 144, 80, 8, 12),
    mat("WWR-S1", "12X12 D16.0/D8.0 84\" (+1\",+1\") X 20'-0\" (6,6)", 42, 240, 84, 12, 12),
  ),
  grid.cell(rowspan: 2, align: bottom, stack(
    spacing: 12pt,
    strong("EXAMPLE WIRE PRODUCTS"), "LEVEL 2 SLAB", "WWR SHOP DRAWINGS", "NOT FOR CONSTRUCTION", strong("SHEET W-1"),
  )),
  "NOTES: 1. ALL WWR TO BE ASTM A1064, GRADE 80.",
)
