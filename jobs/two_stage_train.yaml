# A train: an invented two-stage reducer under Gassner's spectrum, and its weakest gear.
# List the meshes from the input on. Each wheel turns with the next mesh's pinion.
train:
  - name: input
    gears:
      module: 2 mm
      pressure_angle: 20 deg
      face_width: 20 mm
      pinion: {teeth: 19}
      wheel: {teeth: 53}
  - name: output
    gears:
      module: 3 mm
      pressure_angle: 20 deg
      face_width: 24 mm
      pinion: {teeth: 18}
      wheel: {teeth: 45}

# Of every gear. A pinion or a wheel may have a material of its own.
material:
  youngs_modulus: 207 GPa
  poisson_ratio: 0.3
  ultimate_strength: 900 MPa
  yield_strength: 750 MPa

duty_cycle:
  spectrum: gassner
  shaft: wheel  # Torque, speed and cycles are those of the last wheel, the reducer's output.
  peak_torque: 1000 N*m
  speed: 100 rpm

analyses: [bending]

bending:
  curve: hanumanna  # It is estimated from the ultimate strength, for want of a fatigue limit.
