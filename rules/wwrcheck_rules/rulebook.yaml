version: "1.0"
# In the order that reports list them.
packs: [drawing, a1064, aci318, project, slab, precast, aashto, shop]
not_covered:
  - member strength, apart from double-tee flanges
  - the halved stirrup spacing at high shear
  - longitudinal torsion steel
  - laps between plain and deformed sheets
  - hook development
  - whether the mats cover the plan
  - whether a certificate is genuine
