// Tilt-up panels and footings in schedules with grouped headings, and leave to replace bars.
#import "../sheet.typ": *
#set text(size: 10pt)
#sheet("S-001", "Structural Notes", height: 14in)[
  #notes("Codes and Criteria", numbering: "A.",
    "Building Code: International Building Code, 2021 Edition. Concrete: ACI 318-19.",
    "Ss = 0.11, S1 = 0.05, Site Class C, Seismic Design Category A.")
  #notes("Reinforcing Steel", numbering: "A.",
    "Deformed bars shall conform to ASTM A615 with a yield strength of 60 ksi.",
    "Welded wire reinforcement shall conform to ASTM A1064, with fy = 65 ksi for smooth wire and fy = 80 ksi for deformed wire. Furnish in flat sheets only.",
    "At the Contractor's option, deformed welded wire mats providing an equal area of steel may be furnished in lieu of the scheduled bars in footings, slabs and wall panels. Wire mats shall not be used in pilasters or grade beams.",
    "Splice smooth wire fabric two full mesh panels. Splice deformed wire mats per the Wire Lap Table.")
  #schedule("Concrete Mix Schedule", 5, "Class", "Use", "f'c at 28 days (psi)", "Max. w/c", "Air",
    "A", "Footings", "3,000", "0.55", "--", "B", "Slab on grade", "4,000", "0.50", "--",
    "C", "Tilt-up panels", "4,000", "0.50", "--", "D", "Exterior paving and dock aprons", "4,500", "0.45", "6%")
  #schedule("Concrete Cover", 2, "Condition", "Clear Cover",
    "Cast against earth", "3\"", "Tilt-up panels, each face", "1 1/2\"", "Slab on grade, from top", "2\"")
  #schedule("Wire Lap Table", 2, "Wire Size", "Lap Length",
    "D11 and smaller", "18\"", "D12 to D20", "24\"", "D21 to D31", "30\"")
]
#sheet("S-601", "Schedules", count: 2)[
  #schedule("Spread Footing Schedule", 7, down("Type"), across(3, "Dimensions"), across(2, "Bottom Reinforcing"), down("Notes"),
    "Length", "Width", "Depth", "Long Bars", "Short Bars",
    "A", "6'-0\"", "6'-0\"", "16\"", "(7) #5", "(7) #5", "",
    "B", "10'-0\"", "7'-0\"", "20\"", "(8) #6", "(11) #6", "Braced bay")
  #schedule("Tilt-Up Panel Reinforcing Schedule", 6, down("Panel Type"), down("Structural Thickness"), across(2, "Typical Reinforcing"), down("Location of Steel"), down("Jamb Bars"),
    "Vertical", "Horizontal",
    "P1", "7 1/4\"", "#5 @ 12\" o.c.", "#4 @ 12\" o.c.", "Centered", "(2) #5",
    "P2", "9 1/4\"", "#5 @ 16\" o.c.", "#4 @ 16\" o.c.", "Each face", "(4) #6 E.F.")
  #colbreak()
  #schedule("Floor Slab Schedule", 5, "Mark", "Area", "Slab", "Reinforcement", "Subbase",
    "S6", "Warehouse", "6\"", "#3 @ 18\" o.c.e.w.", "6\" crushed stone",
    "S4", "Office", "4\"", "WWF 6x6-W1.4xW1.4", "4\" sand",
    "S7", "Speed bay", "7\"", "Unreinforced", "6\" crushed stone")
]
