# Read from template.xlsx
# Not read: template.xlsx, tab guide, cell A1: no table was found; a schedule needs headings such as Mark and Style
format: 1

project:
  code: ACI 318-19

mats:
- mark: EXAMPLE-1
  style: 6x12 D10/D5 96" (+0.5",+0.5") x 20'-0" (6,6)
  grade: 80
  standard: ASTM A1064
  coating: none
  form: sheet
  quantity: 12

uses:
- id: EXAMPLE-SLAB
  mat: EXAMPLE-1
  wires: line
  member: one_way_slab
  usage: flexure
  system: none
  fy: 80
  fc: 4000
  thickness: 6
  cover: 0.75
  exposure: interior

certificates:
- id: EXAMPLE-CERT
  mats:
  - EXAMPLE-1
  wire: D10.0
  yield: 84
  yield_strain: 0.5
  tensile: 95
  bend: pass
  weld_shear:
  - 4100
  - 3950
  - 4200
  - 4050

inspections:
- id: EXAMPLE-YARD
  mat: EXAMPLE-1
  width: 96.25
  broken_welds: 1

waivers:
- rule: aci318.max-spacing
  subjects:
  - EXAMPLE-SLAB
  by: Engineer of record
  reason: Why the rule does not govern here

flanges:
- id: EXAMPLE-FLANGE
  mat: EXAMPLE-1
  cantilever: 33
  thickness: 4
  fc: 5000
  depth: 2.5

fatigue:
- id: EXAMPLE-DECK
  mat: EXAMPLE-1
  wires: line
  welds_in_high_stress: false
  min_stress: 2
  max_stress: 12

tees:
- id: EXAMPLE-TEE
  form: 12DT
  span: 720
  load: 50
