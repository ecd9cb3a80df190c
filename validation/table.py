"""The cells of a table."""

from collections.abc import Iterator

Row = tuple[str, ...]
Table = Iterator[Row]

HEADINGS = ("Quantity", "Source", "Expected", "Ours", "Difference")


def compared(quantity: str, source: str, expected: str, ours: float) -> Row:
    """`expected` is as its source prints it, and ours gets as many decimals."""
    mantissa, _, exponent = expected.partition("e")
    shown = ours / 10 ** int(exponent or 0)
    text = f"{shown:,.{len(mantissa.partition('.')[2])}f}" + (f"e{exponent}" if exponent else "")
    return quantity, source, expected, text, change(ours, float(expected.replace(",", "")))


def change(value: float, reference: float) -> str:
    percent = 100 * (value / reference - 1)
    text = f"{percent:+,.{0 if abs(percent) >= 9.95 else 1}f}%"
    return "0.0%" if text[1:] == "0.0%" else text.replace("-", "−")
