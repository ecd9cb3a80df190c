# Hanumanna's turret drive: root fatigue under a load spectrum, from a known stress.
#
# Its most stressed gear, from Hanumanna, Narayanan and Krishnamurthy, "Prediction of fatigue life
# of gear subjected to varying loads". They start from its peak root stress, so this job has no
# geometry. Expect a damage of 0.2579 and a life of 3.878e6 cycles. They give 4.103e6, from lives
# read off a chart of the same S-N line.
material:
  ultimate_strength: 888.89 MPa  # Their line has 0.9 of this, 800 MPa, at 1,000 cycles.

duty_cycle:
  spectrum: gassner
  peak_stress: 800 MPa  # To start from a torque, add gears and write peak_torque in its place.
  speed: 100 rpm  # Assumed. It turns cycles into hours, and changes no damage.

analyses: [bending]

# The knee is half the ultimate strength times these factors: 400 MPa.
bending:
  curve: hanumanna  # For a curve of your own, give [[1e3, 800 MPa], [1e6, 400 MPa]] and no factors.
  load_factor: 1
  size_factor: 0.9
  surface_factor: 1
