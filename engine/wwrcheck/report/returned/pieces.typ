// Follows stamp.typ. Each piece is a page of its own size, to be drawn on a sheet.
#set page(width: auto, height: auto, margin: 1pt, fill: none)

#page(stamp(data.stamp))
#page(block(width: 2.6in, stroke: 1.6pt + red, radius: 3pt, inset: 7pt, align(center, {
  let given = data.stamp
  set text(fill: red)
  if given.firm != "" { block(text(8.5pt, upper(given.firm))) }
  let ticked = given.labels.filter(label => label.last())
  block(text(12pt, weight: "bold", upper(if given.signed { ticked.first().first() } else [Draft: not signed])))
  block(text(8.5pt, (given.by, given.date, "See the cover").filter(part => part != "").join(" · ")))
})))
#for comment in data.comments {
  page(block(width: 4in, fill: white, stroke: 0.9pt + red, radius: 2pt, inset: 7pt, {
    set text(11pt, fill: red)
    grid(columns: (auto, 1fr), column-gutter: 6pt, move(dy: -2pt, tag(comment.number)), {
      block(strong(comment.title))
      block(lines(comment.text))
      block(text(9pt)[#strong(upper(comment.action))#if comment.clause != "" [ · #comment.clause]])
    })
  }))
}
#for number in data.tags { page(margin: 0pt, tag(number)) }
