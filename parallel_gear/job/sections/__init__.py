"""The job's keys, a section a module. Each section builds the SI record that it stands for.

`section` is their base class, and `values` and `hardness` read what their keys hold. The sections
are `gears`, with `roughness` and `bevel`; `material`; `lubricant`; `load_case` with `tables`;
`duty_cycle`; `ehl`, `running_in`, `fatigue`, `pitting`, `bending` and `wear`; `observed`; and
`output`.
"""
