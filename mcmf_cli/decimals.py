"""Numbers with decimals as integers and a scale, and back."""

from __future__ import annotations

from collections.abc import Iterable
from decimal import Decimal, localcontext
from fractions import Fraction
from math import inf, lcm
from numbers import Integral, Rational, Real
from typing import Any

from mcmf_cli.errors import InputError

Number = int | float | Decimal | Fraction

COMMON = (int, float, type(None))
# How far a sum of floats may be off, as a share of its size, by the bytes of a float.
ROUNDING = {2: Fraction(1, 10**2), 4: Fraction(1, 10**6), 8: Fraction(1, 10**12)}


def _plain(value: Any) -> Any:
    """NumPy's booleans and its arrays of no dimension are not registered as numbers."""
    if isinstance(value, float | Real | Decimal):
        return value
    if getattr(value, "shape", None) != () or not hasattr(value, "dtype"):
        raise InputError(f"{value!r} is not a number")
    return bool(value) if value.dtype == bool else value[()]


def _ratio(value: Any) -> tuple[int, int]:
    """A float is read as its shortest decimal, which is what was written."""
    if type(value) is int:
        return value, 1
    if type(value) is not float and isinstance(value, Rational):
        return int(value.numerator), int(value.denominator)
    try:
        return Decimal(str(value)).as_integer_ratio()
    except (ValueError, ArithmeticError):
        raise InputError(f"{value!r} is not a finite number") from None


class Scale:
    """The least factor that makes some numbers whole. None, for no bound, stays None."""

    def __init__(self, values: Iterable[object]) -> None:
        given = self._given = [x if type(x) in COMMON else _plain(x) for x in values]
        self.kinds = set(map(type, given)) - {type(None)}
        ratios = [None if each is None else _ratio(each) for each in given]
        self.factor = lcm(*{each[1] for each in ratios if each})
        self.whole = [each[0] * (self.factor // each[1]) if each else None for each in ratios]

    @property
    def rounding(self) -> Fraction:
        """Gives 0 unless a float may have been rounded: whole ones up to 2^53 are not."""
        floats: Iterable[Any] = (
            x for x in self._given if not isinstance(x, Rational | Decimal | None)
        )
        rounded = (x for x in floats if x != int(x) or abs(x) >= 2**53)
        sizes = {min(getattr(each, "itemsize", 8), 8) for each in rounded}
        return max((ROUNDING[size] for size in sizes), default=Fraction(0))


def unscale(whole: int, *scales: Scale) -> Number:
    """Gives the kind of number that was given. A float is the exact result, rounded once."""
    factor, kinds = 1, set()
    for scale in scales:
        factor *= scale.factor
        kinds |= {kind for kind in scale.kinds if not issubclass(kind, Integral)}
    if factor == 1:
        return whole
    if kinds == {Decimal}:
        with localcontext() as context:
            context.prec = whole.bit_length() + factor.bit_length()  # more than it has digits
            return Decimal(whole) / factor
    if kinds <= {Decimal, Fraction}:
        return Fraction(whole, factor)
    try:
        return whole / factor
    except OverflowError:  # as float arithmetic has it
        return inf if whole > 0 else -inf
