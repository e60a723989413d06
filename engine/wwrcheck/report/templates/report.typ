// The PDF report. Its fonts are among those built into Typst, so it needs none installed.
#let data = json(bytes(sys.inputs.report))

#let ink = rgb("#1d2733")
#let muted = rgb("#55606e")
#let hairline = 0.5pt + rgb("#cfd5dc")
#let tones = (
  fail: rgb("#b3261e"), needs_approval: rgb("#8a4b00"), needs_info: rgb("#14599b"),
  advisory: rgb("#63449c"), waived: rgb("#4b5563"), pass: rgb("#1a6b3c"),
)
#let mono = "DejaVu Sans Mono"

#set document(title: data.name + ": " + data.title)
#set text(font: ("Libertinus Serif", mono), size: 10.5pt, fill: ink, lang: "en", ligatures: false)
#set par(leading: 0.5em, spacing: 0.7em)
#set table(stroke: (x, y) => (bottom: hairline), inset: (left: 0pt, right: 7pt, y: 4.5pt))
#set page(
  paper: "us-letter",
  margin: (x: 0.85in, top: 0.8in, bottom: 0.9in),
  footer: context text(8.5pt, muted, grid(
    columns: (1fr, auto), gutter: 1em,
    [#data.name · #data.disposition · #data.rulebook],
    [Page #counter(page).display("1 of 1", both: true)],
  )),
)
#show heading.where(level: 1): it => block(
  width: 100%, above: 1.3em, below: 0.6em, inset: (bottom: 4pt), stroke: (bottom: 1pt + ink),
  sticky: true, text(13pt, it.body),
)
#show heading.where(level: 2): set text(12pt)

#let small(body) = text(8.5pt, muted, body)
#let eyebrow(body) = text(8pt, muted, tracking: 0.06em, upper(body))
#let sign(outcome) = text(font: mono, data.signs.at(outcome))
#let signed(outcome, label) = text(9.5pt, tones.at(outcome), weight: "bold")[#sign(outcome) #label]
#let status(outcome) = signed(outcome, data.outcomes.at(outcome))
#let shaded(color, body) = block(width: 100%, fill: color, inset: (x: 5pt, y: 4pt), radius: 2pt, spacing: 5pt, body)
#let working(steps) = if steps != "" {
  set text(7pt, font: mono)
  set par(hanging-indent: 1.5em, spacing: 0.55em, leading: 0.45em)
  shaded(rgb("#f4f6f8"), steps.split("\n").map(par).join())
}
#let fix(words, lead: "Fix:") = if words != "" {
  shaded(rgb("#ebf7ef"))[#text(tones.pass, strong(lead)) #words]
}
#let remedies(found) = {
  fix(found.fix)
  if found.waiver != "" { shaded(rgb("#eef0f3"), found.waiver) }
}
// A brief citation gives the basis only where the limit is unconfirmed.
#let citation(cited, brief: false) = text(8pt, muted, {
  let basis = data.bases.at(cited.basis)
  let parts = if cited.clause != "" { (text(ink, cited.clause),) } else { () }
  if cited.basis == "unconfirmed" { parts.push(text(tones.needs_approval, strong(basis))) } else if not brief { parts.push(basis) }
  if brief { parts.push(cited.rule) }
  parts.join[ · ]
})
#let stacked(..lines) = lines.pos().filter(((words, _)) => words != "").map(((words, style)) => style(words)).join(linebreak())
#let facts(pairs) = par(leading: 0.8em, pairs.map(((label, value)) => box(
  inset: (right: 20pt), stack(spacing: 3.5pt, small(label), value),
)).join())
#let panel(color, label, headline, body) = grid.cell(
  fill: color.lighten(93%), stroke: (left: 4pt + color, rest: 0.6pt + color), inset: (x: 12pt, y: 10pt),
  stack(spacing: 7pt, eyebrow(label), text(18pt, color, weight: "bold", headline), body),
)
#let listing(section) = {
  set text(9pt)
  let count = section.headings.len()
  table(
    columns: if section.hashes { (1fr, auto) } else if count == 2 { (if section.headings.last() in ("For", "Where") { 7fr } else { 3fr }, 2fr) } else if count == 3 { (3fr, 4fr, 2.4fr) } else if count == 4 { (2.6fr, 4fr, 3fr, 1.6fr) } else { (1fr,) },
    table.header(..section.headings.map(small)),
    ..section.rows.map(row => if section.hashes { (row.at(0), text(7.3pt, font: mono, row.at(1))) } else { row }).flatten(),
  )
}

// The first page: what was reviewed, the verdict, what to do, and the reviewer's signature.
#eyebrow(data.title)
#block(above: 9pt, below: 12pt, text(21pt, weight: "bold", data.name))
#facts(data.facts)
#v(4pt)
#grid(
  columns: (1fr,) * if data.response == none { 1 } else { 2 }, gutter: 10pt,
  panel(tones.at(data.tone), "Disposition from the checks", [#sign(data.tone) #data.disposition], text(10pt, stacked((data.coverage, text), (data.meaning, emph)))),
  ..if data.response != none {
    (panel(rgb("#1f4e79"), "Reviewer's response", data.response.label, data.response.byline),)
  },
)
#v(2pt)
#data.counts.map(((outcome, count)) => box[#status(outcome) #count]).join(h(16pt))
#if data.altered != "" { shaded(rgb("#fff4e0"), data.altered) }

#place(bottom, float: true, clearance: 12pt, block(width: 100%, stroke: 0.8pt + ink, inset: 10pt, {
  eyebrow("Reviewer")
  v(30pt)
  grid(
    columns: (3fr, 3fr, 1.6fr), column-gutter: 16pt, stroke: (top: 0.5pt + ink), inset: (top: 4pt),
    small("Name and license number"), small("Signature"), small("Date"),
  )
  small(data.advises)
}))

#if data.response != none and data.response.note not in (none, "") [
  #strong[Reviewer's note:] #data.response.note
]

#if data.comparison != () [
  = Compared with the design
  #set text(9pt)
  #let own(source) = if data.sources == "" { source } else { "" }
  #table(
    columns: (1.3fr, 1.7fr, 2.3fr, 2fr, auto, auto),
    table.header(..("Mat", "Location", "Required", "Provided", "Ratio", "Result").map(small)),
    ..data.comparison.map(row => (
      stacked((row.mat, strong), (row.wires, small)),
      row.location,
      stacked((row.specified, text), (row.required, text), (own(row.design_source), small)),
      stacked((row.supplied, text), (row.provided, text), (own(row.submittal_source), small)),
      row.ratio,
      signed(row.outcome, row.result),
    ).map(cell => table.cell(breakable: false, [#cell]))).flatten(),
  )
  #small(data.sources)
]

#if data.changes != () [
  = #data.changes_title
  #set text(10pt)
  #table(columns: (1fr, 5fr), ..data.changes.map(((marks, change)) => (strong(marks), change)).flatten())
]

= Action list
#if data.items == () [No finding needs action.]
#for (index, item) in data.items.enumerate() {
  if index == 0 or item.group != data.items.at(index - 1).group {
    block(sticky: true, above: 14pt, eyebrow(item.group))
  }
  block(sticky: true, above: 11pt, below: 4pt, grid(
    columns: (28pt, 1fr, auto), row-gutter: 5pt, column-gutter: (0pt, 8pt),
    strong(str(item.number)), strong(item.title), status(item.outcome),
    [], grid.cell(colspan: 2)[#citation(item, brief: true)],
  ))
  set text(10pt)
  if item.subjects != "" { pad(left: 28pt, item.subjects) }
  if item.cases != () {
    table(
      columns: (28pt, 1fr, 112pt), inset: (left: 0pt, right: 0pt, y: 4.5pt),
      stroke: (x, y) => if x > 0 { (bottom: hairline) },
      ..item.cases.map(case => (
        if item.cases.len() > 1 { small(case.number) } else [],
        table.cell(breakable: case.subjects.len() > 600)[#emph(case.subjects). #case.message #remedies(case)],
        align(right, {
          if case.provided != "" [#small[Provided] #case.provided \ ]
          if case.required != "" [#small[Required] #case.required]
        }),
      )).flatten(),
    )
  }
  pad(left: 28pt, working(item.working))
}

#if data.questions != () [
  = Questions
  #list(spacing: 0.8em, ..data.questions.map(((ask, settles, subjects)) => [#strong(ask) #settles #small(subjects)]))
]
#for section in data.gaps [
  = #section.title
  #listing(section)
]

#pagebreak(weak: true)
= Mats
#if data.note != "" { emph(data.note) }
#for sheet in data.sheets {
  block(breakable: false, sticky: true, above: 16pt, width: 100%, {
    grid(columns: (1fr, auto), align: bottom, heading(level: 2, sheet.title), if sheet.worst != none { status(sheet.worst) })
    if sheet.style != "" { par(text(8.5pt, font: mono, sheet.style)) }
    if sheet.facts != () { text(9.5pt, facts(sheet.facts)) }
    if sheet.drawing != none {
      align(center, image(bytes(sheet.drawing.svg), format: "svg", width: 94%, alt: sheet.drawing.alt))
    }
    fix(sheet.fix, lead: "One change for this mat:")
  })
  set text(9pt)
  table(
    columns: (64pt, 1fr, 56pt, 88pt), inset: (left: 0pt, right: 0pt, y: 3pt),
    table.header(..("Outcome", "Check and working", "Provided", "Required").map(small)),
    ..sheet.findings.map(found => (
      status(found.outcome),
      table.cell(colspan: 3, breakable: false, {
        grid(
          columns: (1fr, 56pt, 88pt),
          pad(right: 8pt)[#found.title#if found.where != "" { small[ · #found.where] }#if found.outcome == "pass" [ #h(4pt) ] else [ \ ]#citation(found)],
          found.provided, found.required,
        )
        if found.message != "" { par(found.message) }
        remedies(found)
        working(found.working)
        if found.source != "" { par(small[Read from #found.source]) }
      }),
    )).flatten(),
  )
}
#for section in data.tables [
  == #section.title
  #listing(section)
]

#pagebreak(weak: true)
= Basis of this review
#data.limits
#for section in data.scope [
  == #section.title
  #listing(section)
]
