version: "1.0"
# In the order that reports list them.
packs: [drawing, fit, a1064, aci318, project, slab, precast, aashto, shop]
not_covered:
  - member strength, apart from double-tee flanges
  - longitudinal torsion steel
  - laps between plain and deformed sheets
  - sheets stacking at a lap
  - hook development under editions other than ACI 318-19 and 318M-19
  - cover under AASHTO LRFD
  - CSA A23.3, pipes and culverts
  - whether the mats cover the plan
  - whether a certificate is genuine
