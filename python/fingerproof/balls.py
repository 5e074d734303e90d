"""Real and complex enclosures, with exact ends."""
from __future__ import annotations

import numbers
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, Optional, Union, cast

from ._numbers import ComplexNumber, NotFinite, Number, exact, is_complex, scalar, text_of
from .errors import InvalidInput

Status = Literal["exact", "certified", "estimated"]
_BY_FALLING_STRENGTH: tuple[Status, ...] = ("exact", "certified", "estimated")


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Ball:
    """The interval mid ± rad, exactly as the program prints it.

    If `status` is "certified", it is proved to hold the true value; if "exact", the radius is 0; if "estimated", the
    radius is an estimate of the error. There is no arithmetic: compute with `mid`, `lower` and `upper`.
    """

    _mid: str
    _rad: str
    _fraction: Optional[str]
    status: Status

    def __init__(self, mid: Number, rad: Number = 0, status: Optional[Status] = None, fraction: Optional[str] = None):
        """A ball of your own is "estimated", or with no radius "exact", unless you say otherwise."""
        self.__dict__.update(_mid=text_of(mid), _rad=text_of(rad), _fraction=fraction)
        self.__dict__.update(status=status or ("estimated" if self.rad else "exact"))
        if self.lower > self.upper:
            raise InvalidInput("a radius cannot be negative")
        if self.status not in _BY_FALLING_STRENGTH or (self.status == "exact" and self.rad):
            raise InvalidInput("the status must be certified, estimated or, with the radius 0, exact")

    @cached_property
    def mid(self) -> Fraction:
        """The midpoint."""
        return exact(self._mid)

    @cached_property
    def rad(self) -> Fraction:
        """The radius."""
        return exact(self._rad)

    @property
    def lower(self) -> Fraction:
        """mid - rad."""
        return self.mid - self.rad

    @property
    def upper(self) -> Fraction:
        """mid + rad."""
        return self.mid + self.rad

    @property
    def fraction(self) -> Optional[Fraction]:
        """The value itself where it is a known rational, such as 1/3, and else None."""
        if self._fraction is not None:
            return exact(self._fraction)
        return self.mid if self.status == "exact" else None

    def contains(self, other: Value) -> bool:
        """Whether a number, or the whole of a ball, lies in this one. A float means its shortest decimal."""
        return ComplexBall(self, _ZERO).contains(other)

    def overlaps(self, other: Value) -> bool:
        """Whether this ball and another, or a number, have a point in common."""
        return ComplexBall(self, _ZERO).overlaps(other)

    def to_mpmath(self) -> Any:
        """The midpoint as an mpf, with all its digits whatever mpmath's precision is."""
        import mpmath
        return mpmath.mp.make_mpf(self._rounded(self.mid, "n"))

    def to_interval(self) -> Any:
        """An interval of mpmath.iv that contains the ball."""
        import mpmath
        return mpmath.iv.make_mpf((self._rounded(self.lower, "f"), self._rounded(self.upper, "c")))

    def _rounded(self, value: Fraction, direction: str) -> Any:
        from mpmath.libmp import from_rational
        return from_rational(value.numerator, value.denominator, 4 * len(self._mid) + 64, direction)

    def _mpmath_(self, precision: int, rounding: str) -> Any:
        return self.to_mpmath()

    def __contains__(self, other: Value) -> bool:
        return self.contains(other)

    def __float__(self) -> float:
        """The float nearest to the midpoint, or to the value itself where that is known."""
        if self._fraction is not None and self.rad:
            return float(exact(self._fraction))
        return float(self.mid if "/" in self._mid else self._mid)

    def __complex__(self) -> complex:
        return complex(float(self))

    def _enclosure(self) -> str:
        return f"{self._mid} +/- {self._rad}" if self.rad else self._mid

    def __str__(self) -> str:
        return self._enclosure() + (" (estimated)" if self.status == "estimated" else "")

    def __repr__(self) -> str:
        return f"Ball({self._enclosure()}, {self.status})"

    def __format__(self, specification: str) -> str:
        """The enclosure, or with a specification such as `.20f` the rounded midpoint."""
        if not specification:
            return str(self)
        return format(float(self) if "/" in self._mid else Decimal(self._mid), specification)

    def _key(self) -> object:
        return (self.mid, self.rad, self.status) if self.fraction is None else self.fraction

    def __eq__(self, other: object) -> bool:
        """A ball whose value is known equals that number. Any other equals only the same enclosure.

        That does not say that the true values are equal. A float means its shortest decimal.
        """
        return self._key() == other._key() if isinstance(other, Ball) else ComplexBall(self, _ZERO).__eq__(other)

    def __hash__(self) -> int:
        return hash(self._key())

    def __reduce__(self) -> tuple[Any, ...]:
        return Ball, (self._mid, self._rad, self.status, self._fraction)


@dataclass(frozen=True, repr=False, eq=False)
class ComplexBall:
    """A rectangle in the complex plane: a Ball for each part."""

    real: Ball
    imag: Ball

    @property
    def status(self) -> Status:
        """The weaker status of the two parts."""
        return max(self.real.status, self.imag.status, key=_BY_FALLING_STRENGTH.index)

    def _pairs(self, other: Value) -> list[tuple[Ball, Ball]]:
        """Each part beside that of the other; none if the other is not finite."""
        try:
            theirs = enclosure_of(other)
        except NotFinite:
            return []
        return [(self.real, theirs.real), (self.imag, theirs.imag)]

    def contains(self, other: Value) -> bool:
        """Whether a number, or the whole of a ball, lies in this rectangle."""
        return sum(a.lower <= b.lower and b.upper <= a.upper for a, b in self._pairs(other)) == 2

    def overlaps(self, other: Value) -> bool:
        """Whether this rectangle and a ball or a number have a point in common."""
        return sum(a.lower <= b.upper and b.lower <= a.upper for a, b in self._pairs(other)) == 2

    def to_mpmath(self) -> Any:
        """The midpoint as an mpc, with all its digits whatever mpmath's precision is."""
        import mpmath
        return mpmath.mp.make_mpc((self.real.to_mpmath()._mpf_, self.imag.to_mpmath()._mpf_))

    def to_interval(self) -> Any:
        """A rectangle of mpmath.iv that contains this one."""
        import mpmath
        return mpmath.iv.make_mpc((self.real.to_interval()._mpi_, self.imag.to_interval()._mpi_))

    def _mpmath_(self, precision: int, rounding: str) -> Any:
        return self.to_mpmath()

    def __contains__(self, other: Value) -> bool:
        return self.contains(other)

    def __complex__(self) -> complex:
        return complex(float(self.real), float(self.imag))

    def __eq__(self, other: object) -> bool:
        """Whether both parts are equal, as Ball has it."""
        if not isinstance(other, (Ball, ComplexBall, numbers.Number)) and not hasattr(other, "_mpf_"):
            return NotImplemented
        try:
            theirs = enclosure_of(cast(Value, other))
        except InvalidInput:
            return False
        return self.real == theirs.real and self.imag == theirs.imag

    def __hash__(self) -> int:
        """That of the equal complex number, where there is one."""
        if self.imag == _ZERO:
            return hash(self.real)
        is_known = self.real.fraction is not None and self.imag.fraction is not None
        return hash(complex(self) if is_known else (self.real, self.imag))

    def _enclosure(self) -> str:
        return f"({self.real._enclosure()}) + ({self.imag._enclosure()})i"

    def __str__(self) -> str:
        return self._enclosure() + (" (estimated)" if self.status == "estimated" else "")

    def __repr__(self) -> str:
        return f"ComplexBall({self._enclosure()}, {self.status})"


Value = Union[Ball, ComplexBall, ComplexNumber]
_ZERO = Ball(0)


def enclosure_of(given: Value) -> ComplexBall:
    """Any ball or number as a rectangle."""
    value = scalar(given)
    if isinstance(value, ComplexBall):
        return value
    if is_complex(value):
        return ComplexBall(Ball(value.real), Ball(value.imag))
    return ComplexBall(value if isinstance(value, Ball) else Ball(value), _ZERO)
