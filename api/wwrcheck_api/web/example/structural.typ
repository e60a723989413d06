// The engineer's sheet for a made-up warehouse.
#set document(date: none)
#set page(width: 17in, height: 11in, margin: 0.5in)
#set text(font: "DejaVu Sans Mono", size: 8.5pt)
#set smartquote(enabled: false)
#set enum(spacing: 0.9em)
#set table(stroke: 0.5pt, inset: 5pt, align: center + horizon)
#let title(words) = block(above: 1.8em, below: 0.9em, text(size: 11pt, weight: "bold", words))
#let at(x, y, body) = place(dx: x, dy: y, body)

#at(-0.15in, -0.15in, rect(width: 16.3in, height: 10.3in))

#at(0.1in, 0in, block(width: 4.5in)[
  #title[DESIGN CRITERIA]
  + BUILDING CODE: INTERNATIONAL BUILDING CODE, 2021 EDITION.
  + SEISMIC DESIGN CATEGORY C.

  #title[CONCRETE]
  + MINIMUM COMPRESSIVE STRENGTH AT 28 DAYS:
    #grid(columns: (2.2in, auto), row-gutter: 0.65em,
      [FOOTINGS], [3,000 PSI], [SLABS ON GRADE], [4,000 PSI], [WALLS], [4,000 PSI])
  + PROVIDE 3" COVER WHERE CONCRETE IS CAST AGAINST EARTH, AND 2" WHERE IT IS EXPOSED TO WEATHER.

  #title[REINFORCEMENT]
  + REINFORCING BARS SHALL BE ASTM A615, GRADE 60.
  + WELDED WIRE REINFORCEMENT (WWR) SHALL BE ASTM A1064, FURNISHED IN FLAT SHEETS.
  + LAP WWR ONE FULL MESH PLUS 2", BUT NOT LESS THAN 8".
  + DEFORMED WWR OF EQUAL AREA MAY BE SUBSTITUTED FOR BARS, EXCEPT IN BEAMS AND COLUMNS.

  #title[MASONRY]
  + JOINT REINFORCEMENT SHALL BE GALVANIZED LADDER TYPE AT 16" O.C. LAP 6".
  + GROUT SHALL REACH 2,000 PSI AT 28 DAYS.

  #title[FOUNDATION PLAN NOTES]
  + WAREHOUSE FLOOR SHALL BE A 6" SLAB ON GRADE REINFORCED WITH 6x6-W2.9xW2.9 WWR OVER A VAPOR
    RETARDER.
  + AT THE LOADING DOCK, PROVIDE AN 8" SLAB ON GRADE WITH 4x4-W4.0xW4.0 WWR.
])

#at(5.6in, 0.4in, rect(width: 9.6in, height: 4.4in, stroke: 1.5pt))
#at(13.2in, 0.4in, line(length: 4.4in, angle: 90deg, stroke: (dash: "dashed")))
#for (column, x) in (6.6in, 8.4in, 10.2in, 12in).enumerate() {
  for y in (1.2in, 3.4in) {
    at(x, y, rect(width: 0.55in, height: 0.55in, stroke: (dash: "dashed", thickness: 0.5pt)))
    at(x + 0.62in, y, if column in (0, 3) [F6] else [F8])
  }
}
#at(8.9in, 2.5in)[WAREHOUSE]
#at(13.7in, 2.5in)[LOADING DOCK]
#at(10in, 0.2in)[CW8]
#at(5.6in, 5in, text(size: 13pt, weight: "bold")[FOUNDATION PLAN])
#at(5.6in, 5.25in)[SCALE: 1/16" = 1'-0"]

#at(5.6in, 5.9in, block[
  #title[FOOTING SCHEDULE]
  #table(columns: (0.8in, 1.6in, 1.1in, 2.4in),
    [MARK], [SIZE], [THICKNESS], [REINFORCING],
    [F6], [6'-0" x 6'-0"], [1'-2"], [(6) \#5 EACH WAY, BOTTOM],
    [F8], [8'-0" x 8'-0"], [1'-4"], [(8) \#6 EACH WAY, BOTTOM])

  #title[CONCRETE WALL SCHEDULE]
  #table(columns: (0.8in, 1.1in, 1.6in, 1.6in, 0.8in),
    [MARK], [THICKNESS], [VERTICAL], [HORIZONTAL], [COVER],
    [CW8], [8"], [\#4 \@ 12" O.C.], [\#4 \@ 12" O.C.], [3"])
])

#place(bottom + right, table(columns: (2.6in, 0.9in), align: left + horizon,
  [EXAMPLE WAREHOUSE \ NOTES, PLAN AND SCHEDULES], text(size: 16pt, weight: "bold")[S-101]))
