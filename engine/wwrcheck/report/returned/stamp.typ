// What the cover and the marks on the sheets share. Its fonts are built into Typst.
#let data = json(bytes(sys.inputs.data))

#let ink = rgb("#1d2733")
#let muted = rgb("#55606e")
#let red = rgb("#b3261e")
#let hairline = 0.5pt + rgb("#cfd5dc")
#set text(font: ("Libertinus Serif", "DejaVu Sans Mono"), size: 10.5pt, fill: ink, lang: "en", ligatures: false)
#set par(leading: 0.45em, spacing: 0.6em)

#let lines(words) = words.split("\n").map(line => {
  if line.starts-with("Fix: ") [#strong[Fix:] #line.slice(5)] else [#line]
}).join(linebreak())

#let tag(number) = box(
  fill: red, radius: 6pt, inset: (x: 4pt, y: 2.6pt),
  text(10pt, white, weight: "bold", number),
)

#let tick-box(ticked) = box(width: 9pt, height: 9pt, baseline: 1pt, stroke: 0.8pt + red, if ticked {
  place(line(start: (1pt, 1pt), end: (8pt, 8pt), stroke: 1.6pt + red))
  place(line(start: (8pt, 1pt), end: (1pt, 8pt), stroke: 1.6pt + red))
})

#let stamp(given) = block(width: 3in, stroke: 1.6pt + red, radius: 3pt, inset: 9pt, breakable: false, {
  set text(fill: red)
  set align(left)
  align(center, {
    if given.firm != "" { block(text(11.5pt, weight: "bold", upper(given.firm))) }
    block(text(9pt, tracking: 0.12em, if given.signed [SUBMITTAL REVIEW] else [DRAFT: NOT SIGNED]))
  })
  line(length: 100%, stroke: 0.6pt + red)
  grid(columns: (auto, 1fr), column-gutter: 7pt, row-gutter: 5.5pt, ..given.labels.map(((label, ticked)) => (
    tick-box(ticked), text(weight: if ticked { "bold" } else { "regular" }, label),
  )).flatten())
  line(length: 100%, stroke: 0.6pt + red)
  block(par(justify: true, text(7.5pt, given.text)))
  v(3pt)
  let signed(label, value) = block(width: 100%, inset: (bottom: 3pt), stroke: (bottom: 0.6pt + red))[
    #text(8pt, label) #h(3pt) #strong(value)
  ]
  grid(columns: (1fr, 1.05in), column-gutter: 8pt, align: bottom, signed("By", given.by), signed("Date", given.date))
  if given.entered_by != "" { text(7.5pt)[Entered by #given.entered_by] }
})

