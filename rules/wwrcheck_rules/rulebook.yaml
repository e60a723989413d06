version: "1.0"
not_covered:
  - member strength, apart from double-tee flanges
  - the halved stirrup spacing at high shear
  - longitudinal torsion steel
  - laps between plain and deformed sheets
  - hook development
  - whether the mats cover the plan
  - whether a certificate is genuine
