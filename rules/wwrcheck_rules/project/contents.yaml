id: project.contents
title: The submittal is complete
fault: Submittal incomplete
subject: project
cite: WRI detailing guide, submittals
basis: published
given: project.contents
let:
  wanted:
    replaces_bars: "['material_properties', 'placement_plans', 'details', 'piece_marks', 'quantities', 'conversion_summary']"
    otherwise: "['material_properties', 'placement_plans', 'details', 'piece_marks', 'quantities']"
  lacking: absent(wanted, project.contents)
require: empty(lacking) and 'mill_reports' in project.contents
unmet: needs_info
ask: [project.contents]
soften:
  - {if: empty(lacking), to: advisory}
message:
  empty(lacking): The submittal has no mill reports.
  otherwise: "The submittal lacks: {lacking}."
passed: The submittal has all of its parts.
example_base: {style: 6x6 D10/D10, member: wall}
examples:
  - {contents: [material_properties, placement_plans, details, piece_marks, quantities, mill_reports], expect: pass}
  - {contents: [material_properties, placement_plans, details, piece_marks, quantities], expect: advisory}
  - {contents: [material_properties, placement_plans, details, piece_marks, quantities], specified: "#4 @ 12", expect: needs_info}
