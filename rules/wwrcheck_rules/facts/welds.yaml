# Whether a use counts on the welds.
subject: use
facts:
  above_size_31:
    label: the wire is above size 31
    formula: wire.size > 31
  treated_as_plain:
    label: the wire is treated as plain
    cases:
      - {when: {wire.deformed: false}, then: true}
      - {when: {above_size_31: true}, then: true, because: Deformed wire above D31 is treated as plain.}
      - when: {mat.coating: galvanized, code: {not: [ACI 318-08, AASHTO LRFD]}}
        then: true
        because: Galvanized deformed wire is treated as plain.
      - then: false
  welded_anchorage:
    label: the anchorage is stated as welded
    formula: surely(anchorage == 'welded')
  hook_alone:
    label: a stated hook anchors the wire, with no lap or embedment
    formula: >
      surely(anchorage in ['hook', 'seismic_hook'])
      and not (given(lap) or given(cross_wire_overlap) or given(embedment))
  welds_relied_on:
    cases:
      - {when: {welded_anchorage: true}, then: true, because: A welded anchorage relies on the welds.}
      - when: {treated_as_plain: true, hook_alone: false}
        then: true
        because: Wire that is treated as plain, and not anchored by a hook alone, relies on the welds.
      - then: stated
      - {when: {mat.has_holding: true}, then: false, because: A mat with holding wires is taken not to rely on its welds.}
      - then: stated
---
# Whether any use of a mat does.
subject: [mat, certificate]
facts:
  any_deformed:
    label: the mat has deformed wire
    formula: line.deformed or cross.deformed
  larger_area:
    label: larger wire's area
    unit: in²
    formula: max(line.area, cross.area)
  size_ratio:
    label: smaller wire's area over the larger's
    formula: min(line.area, cross.area) / larger_area
  welds_relied_on:
    formula:
      has_uses: relied_on_in_use
      not any_deformed: true
      given(stated.welds_relied_on): stated.welds_relied_on
      mat.has_holding: false
      otherwise: stated.welds_relied_on
    because: A mat with no use relies on its welds if all of its wire is plain, and not if it has holding wires.
    inferred_if: not has_uses
