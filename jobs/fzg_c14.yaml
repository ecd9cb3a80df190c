# The FZG rig's type C gears under three loads: pitting and root bending, from Rq alone.
#
# Copy this one if you have a drawing and an oil's data sheet, but no roughness trace. It runs in
# seconds. The teeth share the load elastically, so no sharing rule is named.
gears:
  module: 4.5 mm
  pressure_angle: 20 deg
  face_width: 14 mm
  center_distance: 91.5 mm
  pinion:
    teeth: 16
    profile_shift: 0.1817
    roughness: {rq: 0.3 um}  # Assumed. Pitting needs no trace.
    # The test gears have no relief, and the run warns that their tips dig in. To cure that at the
    # rated load, give both gears
    # tip_relief: {amount: 36 um, length: 4.9 mm}
  wheel:
    teeth: 24
    profile_shift: 0.1715
    roughness: {rq: 0.3 um}

# Vijayakar's strengths for a carburised steel, in place of the test gears' own.
material:
  youngs_modulus: 206.85 GPa
  poisson_ratio: 0.3
  ultimate_strength: 1585 MPa
  yield_strength: 1515 MPa
  bending_fatigue_limit: 700 MPa

# A mineral oil of ISO grade 100, by its data sheet. The temperature is the gears' own, in the bulk.
lubricant:
  viscosity_40: 100 cSt
  viscosity_100: 11 cSt
  density_15: 880 kg/m^3
  pressure_viscosity_38: 24 1/GPa
  temperature: 90 degC

# Torque and speed are the pinion's; or write wheel_torque and wheel_speed. Their damage adds up.
load_cases:
  - {name: light, torque: 135 N*m, speed: 2175 rpm, duration: 300 h}
  - {name: rated, torque: 302 N*m, speed: 2175 rpm, duration: 40 h}
  - {name: overload, torque: 700 N*m, speed: 1000 rpm, cycles: 1e4}

analyses: [pitting, bending]
