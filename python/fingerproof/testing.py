"""Assertions for the tests of another code."""
import math
from fractions import Fraction
from typing import Any, Iterator, NamedTuple

from . import _native
from ._calls import flags_of, is_list, items_of
from ._numbers import NotFinite, Number, digits_of, text_of
from .balls import ComplexBall, enclosure_of
from .errors import InvalidInput

__all__ = ["assert_matches"]


class _Entry(NamedTuple):
    place: tuple[int, ...]
    actual: Any
    expected: Any
    match: str
    digits: float


def _pairs(actual: Any, expected: Any, place: tuple[int, ...] = ()) -> Iterator[tuple[tuple[int, ...], Any, Any]]:
    """The entries side by side. One expected value may stand for all those of an array."""
    __tracebackhide__ = True
    given = items_of(actual) if is_list(actual) else None
    wanted = items_of(expected) if is_list(expected) else None
    if given is None and wanted is None:
        yield place, actual, expected
    elif given is not None and wanted is None and not place:
        for where, entry, _ in _pairs(given, given):
            yield where, entry, expected
    elif given is None or wanted is None or len(wanted) != len(given):
        found, needed = ("one value" if side is None else f"{len(side)} entries" for side in (given, wanted))
        raise AssertionError(f"the shapes differ{_at(place)}: actual has {found}, and expected has {needed}")
    else:
        for k, entry in enumerate(given):
            yield from _pairs(entry, wanted[k], (*place, k))


def _at(place: tuple[int, ...]) -> str:
    return f" at index {list(place)}" if place else ""


def _ratios(ball: ComplexBall) -> list[tuple[str, str]]:
    parts = [(x.mid, x.rad) if x.fraction is None else (x.fraction, Fraction()) for x in (ball.real, ball.imag)]
    return [(digits_of(x.numerator), digits_of(x.denominator)) for part in parts for x in part]


def _judge(place: tuple[int, ...], actual: Any, expected: Any, flags: dict[str, list[bytes]]) -> _Entry:
    truth = _ratios(enclosure_of(expected))
    try:
        return _Entry(place, actual, expected, *_native.compare(_ratios(enclosure_of(actual)), truth, flags))
    except NotFinite:
        return _Entry(place, actual, expected, "no", -1)


def assert_matches(actual: Any, expected: Any, rtol: Number = 1e-10, atol: Number = 0) -> None:
    """Asserts that |actual - truth| <= atol + rtol |truth|, wherever in the expected ball the truth lies.

    Both are numbers or balls, or arrays of them of one shape; one expected value may stand for a whole array. The
    AssertionError gives the worst entry and its correct digits. NaN fails, as does an empty array, and a ball that is
    too wide to decide.
    """
    __tracebackhide__ = True
    flags = flags_of({"rtol": rtol, "atol": atol})
    try:
        entries = [_judge(*pair, flags) for pair in _pairs(actual, expected)]
    except ValueError as error:
        raise InvalidInput(str(error)) from None
    if not entries:
        raise AssertionError("there is nothing to compare")
    failures = [entry for entry in entries if entry.match != "yes"]
    if not failures:
        return
    worst = min(failures, key=lambda entry: (entry.match != "no", entry.digits))
    digits = math.floor(max(worst.digits, 0) * 10) / 10
    lines = [f"{len(failures)} of {len(entries)} values fail rtol={text_of(rtol)}, atol={text_of(atol)}",
             f"the worst{_at(worst.place)} has {digits} correct digits" + (": it is not finite" * (worst.digits < 0)),
             f"  actual:   {worst.actual}",
             f"  expected: {worst.expected}"]
    if worst.match == "undecided":
        lines.append("the ball is too wide to decide; compute it to more digits")
    raise AssertionError("\n".join(lines))
