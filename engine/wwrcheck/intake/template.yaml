# The reviewer's project file: what the contract documents say. Check it with the submittal:
#
#   wwrcheck check project.yaml shop-drawings.pdf
#
# Remove the # before each line that applies. Leave out what is not known: the report asks for it.
# A bare number is in inches, ksi for steel and psi for concrete. Text may carry its own unit.
# Put quotes around a value that holds a #, or YAML takes the rest of the line for a comment.
format: 1

project:
  code: ACI 318-19                  # or ACI 318-08, ACI 318-14, ACI 318-25, ACI 318M-19, AASHTO LRFD
  # scope: design                   # compare each mat with the design; or code, to screen only
  # sdc: C                          # the seismic design category
  # name: Office building
  # submittal: 03 20 00-1
  # method: pre_approved_equal      # the notes let WWR replace bars; or direct
  # bar_grade: 60                   # of the bars on the drawings
  # wwr_grade: 80                   # the least that the notes ask of WWR
  # sheets_only: true
  # deformed_only: true
  # coating: epoxy                  # that the notes ask of WWR
  # min_lap: 12
  # lap_spaces: 1                   # with lap_extra: "one space plus 2 in."
  # lap_extra: 2
  # identical_curtailment: true     # wires must end as the bars do
  # no_over_steeling: false
  # min_spacing: 4
  # max_spacing: 16
  # excluded:                       # where the notes forbid a substitution
  #   - {system: special_moment_frame}
  # lap_schedule:
  #   - {up_to: D11, lap: 16}
  # refined_laps: false             # true where the notes accept a calculated lap instead
  # contents: [material_properties, placement_plans, details, piece_marks, quantities]

# Any column of mats or uses, for every row that leaves it empty. With a member or a usage here,
# each mat is checked for that use unless a row of uses names it.
defaults:
  # member: one_way_slab            # two_way_slab, slab_on_ground, deck_slab, topping, wall,
  #                                 # retaining_wall, footing, beam, column
  # usage: flexure                  # axial, shrinkage, confinement, shear, shear_friction, torsion,
  #                                 # spiral, anchor, strut_tie_longitudinal, strut_tie_other
  # system: none                    # special_moment_frame, special_wall
  # fc: 4000
  # cover: 0.75
  # exposure: interior              # weather, ground

# What the structural drawings call for in each place. A mat finds its requirement by `requirement`,
# or by the id in its mark or location.
requirements:
  # - id: CW12
  #   location: Basement walls
  #   member: wall
  #   thickness: 12
  #   specified: "#5 @ 12 vert. E.F., #4 @ 12 horiz. E.F."
  #   elsewhere: false              # true where another submittal supplies it

# A row adds to the mat with the same mark in the submittal, or gives a mat of its own.
mats:
  # - mark: S-1
  #   style: 6x12 D10/D5 96" (+0.5",+0.5") x 20'-0" (6,6)
  #   grade: 80
  #   location: Level 2
  #   requirement: CW12

# One row for each job that a mat's wires do.
uses:
  # - id: Level 2 bottom
  #   mat: S-1
  #   wires: line                   # cross, both
  #   member: one_way_slab
  #   usage: flexure
  #   thickness: 6
  #   specified: "#4 @ 12"          # or "(7) #6", 0.36 in2/ft
  #   anchorage: straight           # hook, seismic_hook, welded
  #   lap: 24                       # or end_lap and side_lap, where they differ
  #   other_direction: bars         # other_mat, none: what reinforces the other way

waivers:
  # - rule: aci318.max-spacing
  #   subjects: [Level 2 bottom]
  #   by: Engineer of record
  #   reason: Why the rule does not govern here

# Clears text that the report holds in doubt. The report gives each doubt's id.
dismissed:
  # - {id: d-1a2b3c4d, by: Reviewer, reason: The dowels are in the bar submittal}
