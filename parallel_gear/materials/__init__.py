"""What the gears and their oil are made of.

- `steel`: a gear's steel, and its properties against depth.
- `case`: the hardness and the residual stress of a carburised case.
- `oil`: the oil at the gears' bulk temperature.
- `grade`: an oil's data sheet, and its properties at any temperature.
"""
