"""Numbers and names as people read them."""

import math

CRITERIA = {
    "crossland": "Crossland",
    "sines": "Sines",
    "findley": "Findley",
    "mcdiarmid": "McDiarmid",
    "dang_van": "Dang Van",
    "fatemi_socie": "Fatemi-Socie",
}
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def significant(value: float) -> str:
    """Three figures, with an exponent only where the digits would be hard to count."""
    if 1e3 <= abs(rounded := float(f"{value:.3g}")) < 1e6:
        return f"{rounded:,.0f}"
    return f"{value:.3g}".replace("e+0", "e").replace("e+", "e").replace("e-0", "e-")


def hours(seconds: float | None) -> str:
    return (
        "infinite" if seconds is None or math.isinf(seconds) else f"{significant(seconds / 3600)} h"
    )


def count(value: float | None) -> str:
    return "infinite" if value is None or math.isinf(value) else significant(value)


def clock(seconds: float) -> str:
    if seconds < 100:
        return f"{seconds:.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 6000 else f"{seconds / 3600:.1f} h"


def power_of_ten(exponent: int) -> str:
    return "1" if exponent == 0 else "10" + str(exponent).translate(_RAISED)
