# What the engineer's notes and callout ask of a use.
subject: use
facts:
  wanted_coating:
    label: coating that the engineer asks for
    formula: specified.coating if given(specified.coating) else project.coating
  noted_grade:
    label: WWR grade in the notes
    unit: ksi
    formula:
      not (wire.deformed and given(project.deformed_grade)): project.wwr_grade
      given(project.wwr_grade): max(project.wwr_grade, project.deformed_grade)
      otherwise: project.deformed_grade
  lap_extra:
    label: length added to the wire spaces
    unit: in
    formula: project.lap_extra if given(project.lap_extra) else 0
  lap_in_spaces:
    label: the notes' lap in wire spaces is for this wire
    formula: given(project.lap_spaces) and not (wire.deformed and surely(project.lap_by_wire))
  lap_in_length:
    label: the notes' least lap is for this wire
    formula: given(project.min_lap) and (wire.deformed or not surely(project.lap_by_wire))
  edge_lap_in_spaces:
    label: the notes' lap in wire spaces for only the ends, or only the sides
    unit: in
    formula:
      wire.lengthwise and given(project.end_lap_spaces): >
        project.end_lap_spaces * other_wire.spacing
        + (project.end_lap_extra if given(project.end_lap_extra) else 0)
      not wire.lengthwise and given(project.side_lap_spaces): >
        project.side_lap_spaces * other_wire.spacing
        + (project.side_lap_extra if given(project.side_lap_extra) else 0)
      otherwise: 0
  edge_lap:
    label: the notes' lap for only the ends, or only the sides
    unit: in
    formula:
      wire.lengthwise and given(project.min_end_lap): max(project.min_end_lap, edge_lap_in_spaces)
      not wire.lengthwise and given(project.min_side_lap): max(project.min_side_lap, edge_lap_in_spaces)
      otherwise: edge_lap_in_spaces
  notes_give_lap:
    label: the notes or the callout give a lap
    formula: lap_in_length or lap_in_spaces or given(specified.lap) or edge_lap > 0
  # A schedule of deformed wires says nothing of the plain mesh that the drawings specify.
  scheduled:
    label: the lap schedule holds for these wires
    formula: >
      given(project.lap_schedule) and not surely(project.refined_laps)
      and (wire.deformed or project.plain_laps_scheduled or not given(specified.size))
  # Cover and clearance take up to a foot of the member.
  spans_member:
    label: the wires reach across the member
    formula: stirrup or wire.length >= (span if given(span) or member != 'footing' else width) - 12
  seldom_lapped:
    label: the wires replace a count of bars in a footing of unstated width
    formula: member == 'footing' and given(specified.count) and not given(width)
