# Every analysis, on a grid too coarse to trust, so that its results are small enough to keep.
gears:
  module: 3.175 mm
  pressure_angle: 20 deg
  face_width: 6 mm
  pinion:
    teeth: 28
    roughness: {synthetic: {rq: 0.15 um, correlation_length: 300 um}}
  wheel:
    teeth: 35
    roughness: {synthetic: {rq: 0.15 um, correlation_length: 300 um}}
material:
  youngs_modulus: 206.85 GPa
  poisson_ratio: 0.3
  hardness: 60 HRC
  ultimate_strength: 1585 MPa
  yield_strength: 1515 MPa
  bending_fatigue_limit: 700 MPa
  torsion_fatigue_limit: 420 MPa
  strain_life:
    shear_strength_coefficient: 1725 MPa
    shear_ductility_coefficient: 0.081
    strength_exponent: -0.09
    ductility_exponent: -0.56
    normal_stress_sensitivity: 1
lubricant: {viscosity: 0.02 Pa s, pressure_viscosity: 15 1/GPa}
load_cases:
  - {name: ahead, torque: 330 N m, speed: 6000 rpm, cycles: 1e5}
  - {name: astern, torque: -300 N m, speed: -6000 rpm, cycles: 1e4}
analyses: [fatigue, pitting, bending, wear]
running_in: true
ehl: {nodes_per_half_width: 16, courant: 1, windows: 2}
fatigue: {depths: 3, plane_step: 15 deg}
wear: {coefficient: 1e-8, pointing_limit: 0.1 deg}
observed: {failures: [2 h, 5 h, 9 h], suspensions: [30 h]}
output:
  ehl_stride: 100
  stress_fields: [-1 mm]
  stress_histories: [{gear: wheel, position: 4 mm, depth: 0.1 mm}]
sweep:
  - {name: only}
