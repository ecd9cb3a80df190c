"""Each figure, as a function of a run's `Stored` results or of one `Case`.

- `sheet`: panels, colours, curves and scales. `maps` draws values over a flank or a fillet.
- Of a case: `cycle`, `timestep`, `stresses`, `criteria`, `contact` and `fillets`.
- Of a run: `weibull`, `sn_curve`, `wear`, `spectrum`, `comparison`, `traces` and `timeline`. Its
  damage maps are with the case's.
"""
