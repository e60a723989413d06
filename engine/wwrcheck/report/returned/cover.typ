// Follows stamp.typ. The cover is one page; whatever does not fit follows it.
#set document(title: data.title)
#set page(paper: "us-letter", margin: (x: 0.8in, top: 0.7in, bottom: 0.8in), footer: text(8pt, muted, data.footer))
#set table(stroke: (x, y) => (bottom: hairline), inset: (left: 0pt, right: 7pt, y: 4pt))
#show heading: it => block(
  width: 100%, above: 1.1em, below: 0.3em, inset: (bottom: 4pt), stroke: (bottom: 0.9pt + ink),
  sticky: true, text(12pt, it.body),
)
#let small(body) = text(8.5pt, muted, body)

#let top-part = {
  grid(columns: (1fr, auto), column-gutter: 0.35in, {
    block(text(8pt, muted, tracking: 0.06em, upper(data.subject)))
    block(above: 0.9em, below: 1em, text(if data.name.len() > 60 { 13pt } else { 19pt }, weight: "bold", data.name))
    set text(10pt)
    grid(columns: (auto, 1fr), column-gutter: 10pt, row-gutter: 5.5pt, ..data.facts.map(((label, value)) => (text(muted, label), value)).flatten())
  }, stamp(data.stamp))
  block(width: 100%, above: 1em, fill: rgb("#f4f6f8"), inset: 7pt, radius: 2pt, text(10pt, {
    par[#strong[The checks found: #data.found.] #data.coverage]
    for limit in data.limits { par(limit) }
  }))
}

#let note = if data.note != "" [= Reviewer's note
  #lines(data.note)]

#let comments(in-full) = {
  heading[Comments]
  if data.comments.len() == 0 [None.] else {
    set text(10pt)
    table(columns: (auto, 1fr, auto), ..data.comments.map(comment => (
      table.cell(breakable: false, move(dy: -2pt, tag(comment.number))),
      table.cell(breakable: comment.text.len() > 1500, {
        strong(comment.title)
        if in-full {
          if comment.clause != "" { small[ · #comment.clause] }
          linebreak()
          lines(comment.text)
          if comment.marks != "" [\ #small[For #comment.marks]]
          if comment.repeats != "" [\ #text(red, comment.repeats)]
        }
      }),
      table.cell(align: right, inset: (right: 0pt), comment.action),
    )).flatten())
  }
}

#let earlier = if data.earlier.len() > 0 {
  heading[Comments of the last review]
  text(10pt, table(columns: (auto, 1fr, auto), align: (left, left, right), ..data.earlier.flatten()))
}

#let waived = if data.waived.len() > 0 {
  heading[Waived]
  for line in data.waived { par(text(10pt, line)) }
}

#let schedule = if data.schedule.len() > 0 {
  heading[Mats as checked]
  text(10pt, table(
    columns: (auto, 1fr, auto),
    table.header(..("Mark", "Style", "Comments").map(small)),
    ..data.schedule.flatten(),
  ))
}

#let whole = note + comments(true) + earlier + waived
#let see-back = par(small[The comments are given in full at the back.])
// From the fullest cover to the barest, each with what it leaves for the back.
#let layouts = (
  (whole + schedule, none),
  (whole, schedule),
  (note + comments(false) + see-back, whole + schedule),
  (heading[Comments] + par[There are #data.comments.len().] + see-back, whole + schedule),
)

#context {
  let fits(layout) = measure(top-part + layout.first(), width: 8.5in - 1.6in).height <= 11in - 1.5in
  let fitting = layouts.find(fits)
  let (front, back) = if fitting == none { layouts.last() } else { fitting }
  top-part + front
  if back != none { pagebreak() + back }
}
