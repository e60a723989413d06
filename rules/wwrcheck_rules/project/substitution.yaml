id: project.substitution
title: The engineer's notes allow WWR in place of these bars
fault: Substitution not approved
subject: use
cite: Engineer's notes
basis: published
when: {specified.bars: true}
given: specified.text
let:
  too_large: given(project.largest_replaced_bar) and specified.bar_area > project.largest_replaced_area
  forbidden: too_large or excluded(project.excluded, system, usage, member)
require: not forbidden and project.method == 'pre_approved_equal' and wire.deformed
soften:
  - {if: not forbidden, to: needs_approval}
message:
  too_large: The notes let WWR replace bars up to {project.largest_replaced_bar}, and the drawings call for {specified.text}.
  forbidden: The notes forbid WWR in place of {specified.text} here.
  not wire.deformed: Plain wire replaces {specified.text}; the usual notes admit only deformed wire.
  otherwise: WWR replaces {specified.text}, but the drawings give no advance approval for a substitution.
passed: The notes allow WWR in place of {specified.text}.
keep_bars: Keep the bars here. The engineer's notes exclude this use.
example_base: {style: 6x6 D10/D10, member: wall, system: none, usage: flexure, specified: "#4 @ 12"}
examples:
  - {method: pre_approved_equal, expect: pass}
  - {method: pre_approved_equal, excluded: [{member: wall}], expect: fail}
  - {method: pre_approved_equal, style: 6x6 W10/W10, expect: needs_approval}
  - {method: pre_approved_equal, largest_replaced_bar: "#4", expect: pass}
  - {method: pre_approved_equal, largest_replaced_bar: "#3", expect: fail}
  - {method: direct, expect: needs_approval}
  - {excluded: [{member: beam}], expect: needs_info}
