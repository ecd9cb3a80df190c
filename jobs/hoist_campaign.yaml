# A campaign: an invented hoist's helical gears under a table of one shift's work.
#
# The closing table says which row does most of each damage. For a campaign that is worth a cluster,
# add fatigue to the analyses, with traces and a material like those of the example nasa_spur.
# `parallel-gear slurm` on this file then writes a batch script that is sized for it.
gears:
  type: helical
  module: 3.5 mm
  pressure_angle: 20 deg
  helix_angle: 15 deg
  face_width: 35 mm
  misalignment: 8 um  # Across the face, under load. It crowds the load towards one end.
  pinion:
    teeth: 20
    profile_shift: 0.25
    tip_relief: {amount: 30 um, length: 4 mm}  # The length is along the line of action.
    lead_crowning: 6 um  # It keeps a misaligned load off the ends of the face.
    roughness: {ra: 0.3 um}
  wheel:
    teeth: 61
    tip_relief: {amount: 30 um, length: 4 mm}
    roughness: {ra: 0.3 um}

material:
  youngs_modulus: 206.85 GPa
  poisson_ratio: 0.3
  ultimate_strength: 1585 MPa
  yield_strength: 1515 MPa
  bending_fatigue_limit: 700 MPa

lubricant:
  viscosity_40: 220 cSt
  viscosity_100: 19 cSt
  density_15: 895 kg/m^3
  pressure_viscosity_38: 24 1/GPa
  temperature: 60 degC

# Each row of the table is a load case. For a logged record of torque and speed against time, write
# history in place of table: it is sorted into bins that keep its damage.
duty_cycle:
  table: hoist_duty.csv
  repeats: 2000  # Shifts in the life that is asked for.

analyses: [pitting, bending]

bending:
  torque_reversals: 80  # In a shift: two for each of 40 stops of the empty hook.
