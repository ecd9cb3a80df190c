# Vijayakar's spiral bevel test gears: pitting and root bending, beside the rig's failures.
#
# NASA Glenn's gears, as he calculates them in "Contact and bending durability calculation for
# spiral-bevel gears" (NASA/CR-2016-219112). He predicts a pitting L10 of 1,095 min, and no broken
# tooth. The manual's page on bevel gears compares the two calculations.
gears:
  type: spiral_bevel
  # The report gives the tooth counts and the roughness. The size, the angles, the hand and the
  # crowning are assumed, and nothing is tuned to its lives.
  diametral_pitch: 6.4 1/in
  pressure_angle: 20 deg
  spiral_angle: 25 deg
  shaft_angle: 90 deg
  face_width: 0.94 in
  pinion:
    teeth: 19
    hand: left
    lead_crowning: 25 um  # It eases the ends of the face, towards which the shafts deflect.
    profile_crowning: 8 um
    roughness: {ra: 0.4064 um}
  wheel:
    teeth: 41
    roughness: {ra: 0.4064 um}
  # Its table 1: how far the rig's shafts and housing let the gears move. Without it they are rigid.
  deflections:
    - {wheel_torque: 2535 lbf*in, E: -0.1161 mm, P: 0.0577 mm, G: -0.00852 mm, alpha: 0.00490 deg}
    - {wheel_torque: 4000 lbf*in, E: -0.1797 mm, P: 0.0903 mm, G: -0.01527 mm, alpha: 0.00920 deg}
    - {wheel_torque: 6000 lbf*in, E: -0.2639 mm, P: 0.1345 mm, G: -0.02600 mm, alpha: 0.01621 deg}
    - {wheel_torque: 8000 lbf*in, E: -0.3518 mm, P: 0.1793 mm, G: -0.03467 mm, alpha: 0.02161 deg}

material:
  youngs_modulus: 206842 MPa
  poisson_ratio: 0.3
  ultimate_strength: 1585 MPa
  yield_strength: 1515 MPa
  bending_fatigue_limit: 700 MPa

lubricant:
  viscosity_40: 28.4 cSt
  viscosity_100: 5.37 cSt
  density_15: 990 kg/m^3
  pressure_viscosity_38: 11 1/GPa
  temperature: 135 degC

load_cases:
  # The speed is assumed. The life in minutes goes nearly inversely as it.
  - {name: test, wheel_torque: 8000 lbf*in, wheel_speed: 3500 rpm, duration: 1000 min}

analyses: [pitting, bending]

# When the tested pairs pitted. The report discards three more, which scuffed. To count those,
# add suspensions: [217 min, 307 min, 370 min].
observed:
  failures: [705 min, 1784 min, 2120 min, 5249 min, 6818 min]
