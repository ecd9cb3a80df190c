# Akin and Townsend's antenna drive: wear, and the pointing error that it causes.
#
# From their "Wear consideration in gear design for space applications". Expect 0.0249 in of wear
# at the start of the path, and a pointing error of 1.21 deg. Inches and millimetres may be mixed.
gears:
  diametral_pitch: 48 1/in
  pressure_angle: 20 deg
  face_width: 0.125 in
  load_sharing: none  # They let one pair of teeth carry the whole load.
  pinion: {teeth: 24}
  wheel: {teeth: 120}

# Wear needs the hardness, and no oil.
material:
  youngs_modulus: 30e6 psi
  poisson_ratio: 0.3
  hardness: 60 HRC

# The speed is assumed. It turns cycles into hours, and changes no depth.
load_cases:
  - {name: mission, torque: 2.6135 lbf*in, speed: 400 rpm, cycles: 63e6}

analyses: [wear]

wear:
  coefficient: 5e-6  # Archard's K. Depths are in proportion to it, so measure yours if you can.
  pointing_limit: 0.2 deg  # The wheel's error at which the drive is worn out. It sets the life.
  initial_error: 0.0018 in  # Backlash and tooth errors when new.
  # true finds the shifts, ±0.4764, that wear both ends alike, and cuts the error to 0.35 deg.
  balance_shifts: false
