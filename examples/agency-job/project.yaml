project: {name: Overpass barriers, code: AASHTO LRFD, method: pre_approved_equal, bar_grade: 60}
defaults: {member: wall, usage: flexure, wires: line, other_direction: bars, thickness: 10, fy: 70, fc: 4000}
