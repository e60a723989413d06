# The reviewer's half of the package. Check it with the manufacturer's half:
#   wwrcheck check project.yaml schedule.csv
project: {name: Parking deck, code: ACI 318-19, method: pre_approved_equal, bar_grade: 60}
defaults: {member: one_way_slab, usage: flexure, wires: line, thickness: 6, welds_relied_on: true}
uses:
  - {id: typical bay, mat: S-1, specified: "#4 @ 12"}
  - {id: ramp, mat: S-2, specified: "#6 @ 9"}
  - {id: end bay, mat: S-3, specified: "#4 @ 10"}
