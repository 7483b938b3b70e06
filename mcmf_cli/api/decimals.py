"""Numbers with decimals as integers and a scale, and back."""

from __future__ import annotations

from collections.abc import Iterable
from decimal import Decimal, localcontext
from fractions import Fraction
from math import lcm
from numbers import Integral, Rational, Real

from mcmf_cli.errors import InputError
from mcmf_cli.model import MAX_NUMBER

Number = int | float | Decimal | Fraction


def exact(value: object) -> int | Fraction:
    """A float is read as its shortest decimal, which is what was written."""
    if isinstance(value, Integral):
        return int(value)
    try:
        if isinstance(value, Rational | Real | Decimal):
            return Fraction(value if isinstance(value, Rational) else str(value))
    except ValueError:
        pass
    raise InputError(f"{value!r} is not a finite number")


class Scale:
    """The least factor that makes some numbers whole. None, for no bound, stays None."""

    def __init__(self, values: Iterable[object], what: str) -> None:
        given = list(values)
        self.kinds = set(map(type, given)) - {type(None)}
        exacts = [each if each is None or type(each) is int else exact(each) for each in given]
        self.factor = lcm(*{each.denominator for each in exacts if each is not None})
        sizes: list[int | Fraction] = [max(each, -each) for each in exacts if each is not None]
        largest = max(sizes, default=0)
        if largest * self.factor > MAX_NUMBER:
            raise InputError(_too_fine(what, largest))
        self.whole = [None if each is None else int(each * self.factor) for each in exacts]


def unscale(whole: int, *scales: Scale) -> Number:
    """In the kind of number that was given. A float is the exact result, rounded once."""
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
    return Fraction(whole, factor) if kinds <= {Decimal, Fraction} else whole / factor


def _too_fine(what: str, largest: int | Fraction) -> str:
    if largest > MAX_NUMBER:
        return f"the {what} must lie within 2^63-1: divide them all by a power of ten, and round"
    places = min(len(str(MAX_NUMBER // (int(largest) + 1))) - 1, 12)
    return (
        f"the {what} have too many decimals to be made whole within 2^63-1: "
        f"round each first, as with round(x, {places})"
    )
