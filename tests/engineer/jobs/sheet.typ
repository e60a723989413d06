// What the jobs' sheets share. Each office sets its own type, numbering and rules.
#let sheet(number, title, width: 36in, height: 24in, count: 4, body) = page(
  width: width, height: height, margin: (rest: 0.7in, right: 3.6in),
  background: {
    place(dx: 0.4in, dy: 0.4in, rect(width: width - 0.8in, height: height - 0.8in))
    place(bottom + right, dx: -0.6in, dy: -0.6in, box(width: 2.6in, align(left)[
      ISSUED FOR CONSTRUCTION \ #text(16pt, title) \ #text(28pt, number)
    ]))
  },
  columns(count, gutter: 0.6in, body),
)
#let notes(heading, numbering: "1.", ..items) = {
  block(above: 2em, sticky: true, text(1.3em, underline(heading)))
  enum(numbering: numbering, ..items)
}
#let schedule(title, columns, ..cells) = block(above: 2.5em, breakable: false, table(
  columns: columns, align: center + horizon, inset: 6pt,
  table.cell(colspan: if type(columns) == int { columns } else { columns.len() }, text(1.3em, title)),
  ..cells,
))
#let across(count, words) = table.cell(colspan: count, words)
#let down(words) = table.cell(rowspan: 2, words)
#let plan(title, ..labels) = block(above: 3em, breakable: false, {
  rect(width: 100%, height: 6in, for (at, label) in labels.pos().enumerate() {
    place(dx: 0.4in + calc.rem(at, 2) * 3.2in, dy: 0.4in + at * 0.7in, box(width: 2.4in, label))
  })
  text(1.8em, underline(title))
  linebreak()
  "SCALE: 1/8\" = 1'-0\""
})
