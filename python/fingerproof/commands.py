"""The commands that compute. Each keyword is the parameter of its name in docs/commands.md, with `lam` for `lambda`."""
from typing import Any, Iterable, Optional, SupportsIndex, Union, overload

from ._calls import Callback, run
from ._keywords import Path
from ._numbers import Number
from .arrays import Array, run_over_arrays
from .records import Fold, Record, Width
from .results import Point, Proof, Result, Solution, Verdict

Whole = Union[SupportsIndex, str]
#: One number, several, or text such as "0:10:40".
Numbers = Union[Number, Iterable[Number]]
#: One value, or an array of them with any number of dimensions.
Each = Union[Number, Iterable[Any]]
_TENSIONS = ("epsilon", "kappa", "sigma", "sigma_hat", "sigma_far")


@overload
def point(*, theta: Number,  # type: ignore[misc]  # a 0-d array is both
          lam: Number, engine: Optional[str] = None, plot: Union[bool, Path] = False,
          plane: Optional[str] = None, certificate: Optional[Path] = None, digits: Optional[Whole] = None,
          threads: Optional[Whole] = None, arithmetic: Optional[str] = None, progress: Callback = None) -> Point:
    ...


@overload
def point(*, theta: Each, lam: Each, engine: Optional[str] = None, plot: Union[bool, Path] = False,
          plane: Optional[str] = None, certificate: Optional[Path] = None, digits: Optional[Whole] = None,
          threads: Optional[Whole] = None, arithmetic: Optional[str] = None, progress: Callback = None) -> Array[Point]:
    ...


def point(*, theta: Each, lam: Each, engine: Optional[str] = None, plot: Union[bool, Path] = False,
          plane: Optional[str] = None, certificate: Optional[Path] = None, digits: Optional[Whole] = None,
          threads: Optional[Whole] = None, arithmetic: Optional[str] = None, progress: Callback = None) -> Any:
    """The singularities, singulants, inner constants and prefactors of one finger.

    Gives zeta_1, phi_1, chi_1, b_1, c_1, d_1, prefactor_1 and Lambda_1, the same for C, and zeta_2, phi_2 and gap_C.
    `engine` is "arb", which certifies, or "double" or "mpfr", which estimate.
    `plane` is "zeta", "phi" or "both", for the plot. Arrays of `theta` or `lam` give an Array of points.
    """
    return run_over_arrays("point", locals(), ("theta", "lam"), Point)


@overload
def select(*, theta: Number,  # type: ignore[misc]  # a 0-d array is both
           epsilon: Optional[Number] = None, kappa: Optional[Number] = None, sigma: Optional[Number] = None,
           sigma_hat: Optional[Number] = None, sigma_far: Optional[Number] = None, count: Optional[Whole] = None,
           model: Optional[str] = None, engine: Optional[str] = None, lambda_min: Optional[Number] = None,
           lambda_max: Optional[Number] = None, lam_min: Optional[Number] = None, lam_max: Optional[Number] = None,
           certificate: Optional[Path] = None, digits: Optional[Whole] = None, threads: Optional[Whole] = None,
           arithmetic: Optional[str] = None, progress: Callback = None) -> Result[Width]:
    ...


@overload
def select(*, theta: Each, epsilon: Optional[Each] = None, kappa: Optional[Each] = None, sigma: Optional[Each] = None,
           sigma_hat: Optional[Each] = None, sigma_far: Optional[Each] = None, count: Optional[Whole] = None,
           model: Optional[str] = None, engine: Optional[str] = None, lambda_min: Optional[Number] = None,
           lambda_max: Optional[Number] = None, lam_min: Optional[Number] = None, lam_max: Optional[Number] = None,
           certificate: Optional[Path] = None, digits: Optional[Whole] = None, threads: Optional[Whole] = None,
           arithmetic: Optional[str] = None, progress: Callback = None) -> Array[Result[Width]]:
    ...


def select(*, theta: Each, epsilon: Optional[Each] = None, kappa: Optional[Each] = None, sigma: Optional[Each] = None,
           sigma_hat: Optional[Each] = None, sigma_far: Optional[Each] = None, count: Optional[Whole] = None,
           model: Optional[str] = None, engine: Optional[str] = None, lambda_min: Optional[Number] = None,
           lambda_max: Optional[Number] = None, lam_min: Optional[Number] = None, lam_max: Optional[Number] = None,
           certificate: Optional[Path] = None, digits: Optional[Whole] = None, threads: Optional[Whole] = None,
           arithmetic: Optional[str] = None, progress: Callback = None) -> Any:
    """The lowest `count` selected widths (by default 10), as rows with `branch` and `lam`.

    `model` is "derived" (the default) or "published", whose roots are certified and whose `window` holds no other, or
    "full", which is estimated. Give the surface tension in one parameter. Arrays of that or of `theta` give an
    Array of results.
    """
    return run_over_arrays("select", locals(), ("theta", *_TENSIONS), Result)


def constant(*, terms: Optional[Whole] = None, expansion: Optional[Whole] = None, inner: Optional[Whole] = None,
             prove: bool = False, plot: Union[bool, Path] = False, certificate: Optional[Path] = None,
             digits: Optional[Whole] = None, threads: Optional[Whole] = None, arithmetic: Optional[str] = None,
             progress: Callback = None) -> Result[Record]:
    """The inner constant `L` and `paper_constant`, with the exact A_0 to A_terms as rows with `n` and `A`.

    `expansion` is the last order of the large-n expansion. `prove` proves L afresh. With `inner`, the rows are instead
    that many inner eigenvalues of the channel, `n` and `C`, estimated.
    """
    return Result(run("constant", locals())[0])


def profile(*, theta: Number, lam: Number, xi: Optional[Numbers] = None, plot: Union[bool, Path] = False,
            certificate: Optional[Path] = None, curve: Optional[Whole] = None, arc_length: Optional[Number] = None,
            cell_width: Optional[Number] = None, digits: Optional[Whole] = None, threads: Optional[Whole] = None,
            arithmetic: Optional[str] = None, progress: Callback = None) -> Result[Record]:
    """The finger without surface tension, as rows with xi, x, y, q, speed and tau; or its `curve` of x and y."""
    return Result(run("profile", locals())[0])


def continue_(*, theta: Number, lam: Number, path: Union[str, Iterable[Any]], plot: Union[bool, Path] = False,
              certificate: Optional[Path] = None, digits: Optional[Whole] = None, threads: Optional[Whole] = None,
              arithmetic: Optional[str] = None, progress: Callback = None) -> Result[Record]:
    """The solution at each vertex of a polyline in zeta, which is joined to the tip. This is the command `continue`.

    A vertex is a complex number or a pair of real ones.
    """
    return Result(run("continue", locals())[0])


def census(*, theta: Number, lam: Number, box: Numbers, plot: Union[bool, Path] = False,
           certificate: Optional[Path] = None, digits: Optional[Whole] = None, threads: Optional[Whole] = None,
           arithmetic: Optional[str] = None, progress: Callback = None) -> Result[Record]:
    """Every singularity in the box (re0, re1, im0, im1) of the phi-plane: their `count`, and a row for each."""
    return Result(run("census", locals())[0])


def track(*, theta: Numbers, lam: Numbers, plot: Union[bool, Path] = False, certificate: Optional[Path] = None,
          digits: Optional[Whole] = None, threads: Optional[Whole] = None, arithmetic: Optional[str] = None,
          progress: Callback = None) -> Result[Record]:
    """The positions of singularities 1 and C, with a row for each combination of angle and width."""
    return Result(run("track", locals())[0])


def stokes(*, theta: Number, lam: Number, plot: Union[bool, Path] = False, plane: Optional[str] = None,
           certificate: Optional[Path] = None, digits: Optional[Whole] = None, threads: Optional[Whole] = None,
           arithmetic: Optional[str] = None, progress: Callback = None) -> Result[Record]:
    """Where the Stokes lines meet the surface, as S_1, S_C and S_2, with points of the lines as rows."""
    return Result(run("stokes", locals())[0])


def folds(*, theta: Number, count: Optional[Whole] = None, model: Optional[str] = None,
          lambda_min: Optional[Number] = None, lambda_max: Optional[Number] = None, lam_min: Optional[Number] = None,
          lam_max: Optional[Number] = None, certificate: Optional[Path] = None, digits: Optional[Whole] = None,
          threads: Optional[Whole] = None, arithmetic: Optional[str] = None, progress: Callback = None) -> Result[Fold]:
    """The first `count` points where two branches merge (by default 3), as rows with branches, lam and each tension."""
    return Result(run("folds", locals())[0])


def limit(*, theta: Numbers, plot: Union[bool, Path] = False, certificate: Optional[Path] = None,
          digits: Optional[Whole] = None, threads: Optional[Whole] = None, arithmetic: Optional[str] = None,
          progress: Callback = None) -> Result[Record]:
    """`lambda_lim`, the width to which the folds tend. Several angles give a row each."""
    return Result(run("limit", locals())[0])


def diagram(*, theta: Number, count: Optional[Whole] = None, model: Optional[str] = None,
            epsilon: Optional[Numbers] = None, epsilon_min: Optional[Number] = None, epsilon_max: Optional[Number] = None,
            points: Optional[Whole] = None, full: bool = False, axis: Optional[str] = None,
            plot: Union[bool, Path] = False, certificate: Optional[Path] = None, digits: Optional[Whole] = None,
            threads: Optional[Whole] = None, arithmetic: Optional[str] = None,
            progress: Callback = None, stability: bool = False) -> Result[Width]:
    """Branches 1 to `count`, as rows with model, branch, epsilon and lam, and their `folds`.

    Give the values of epsilon, or a range and a number of points. `model` may also be "both". `full` adds rough
    solutions of the full problem. `axis` is "epsilon" or "epsilon2", for the plot. With the model "full",
    `stability` counts the unstable modes of each point.
    """
    return Result(run("diagram", locals())[0])


@overload
def solve(*, theta: Number,  # type: ignore[misc]  # a 0-d array is both
          epsilon: Optional[Number] = None, kappa: Optional[Number] = None, sigma: Optional[Number] = None,
          sigma_hat: Optional[Number] = None, sigma_far: Optional[Number] = None, branch: Optional[Whole] = None,
          near: Optional[Number] = None, fold: Optional[Whole] = None, xi: Optional[Numbers] = None,
          engine: Optional[str] = None, plot: Union[bool, Path] = False, curve: Optional[Whole] = None,
          arc_length: Optional[Number] = None, cell_width: Optional[Number] = None,
          viscosity_ratio: Optional[Number] = None, digits: Optional[Whole] = None, threads: Optional[Whole] = None,
          arithmetic: Optional[str] = None, progress: Callback = None) -> Solution:
    ...


@overload
def solve(*, theta: Each, epsilon: Optional[Each] = None, kappa: Optional[Each] = None, sigma: Optional[Each] = None,
          sigma_hat: Optional[Each] = None, sigma_far: Optional[Each] = None,
          branch: Optional[Union[Whole, Iterable[Any]]] = None, near: Optional[Each] = None,
          fold: Optional[Union[Whole, Iterable[Any]]] = None, xi: Optional[Numbers] = None, engine: Optional[str] = None,
          plot: Union[bool, Path] = False, curve: Optional[Whole] = None, arc_length: Optional[Number] = None,
          cell_width: Optional[Number] = None, viscosity_ratio: Optional[Number] = None, digits: Optional[Whole] = None,
          threads: Optional[Whole] = None, arithmetic: Optional[str] = None,
          progress: Callback = None) -> Array[Solution]:
    ...


def solve(*, theta: Each, epsilon: Optional[Each] = None, kappa: Optional[Each] = None, sigma: Optional[Each] = None,
          sigma_hat: Optional[Each] = None, sigma_far: Optional[Each] = None,
          branch: Optional[Union[Whole, Iterable[Any]]] = None, near: Optional[Each] = None,
          fold: Optional[Union[Whole, Iterable[Any]]] = None, xi: Optional[Numbers] = None, engine: Optional[str] = None,
          plot: Union[bool, Path] = False, curve: Optional[Whole] = None, arc_length: Optional[Number] = None,
          cell_width: Optional[Number] = None, viscosity_ratio: Optional[Number] = None, digits: Optional[Whole] = None,
          threads: Optional[Whole] = None, arithmetic: Optional[str] = None, progress: Callback = None) -> Any:
    """The full nonlinear problem: the estimated width `lam`, by default to 10 digits, and the shape at `xi` as rows.

    Give a surface tension with `branch` or with a width to be `near`, or give `fold` alone. Arrays of these or of `theta`
    give an Array of solutions.
    """
    return run_over_arrays("solve", locals(), ("theta", *_TENSIONS, "branch", "near", "fold"), Solution)


def stability(*, theta: Number, epsilon: Optional[Number] = None, kappa: Optional[Number] = None,
              sigma: Optional[Number] = None, sigma_hat: Optional[Number] = None, sigma_far: Optional[Number] = None,
              branch: Optional[Whole] = None, count: Optional[Whole] = None, onset: bool = False,
              plot: Union[bool, Path] = False, digits: Optional[Whole] = None, threads: Optional[Whole] = None,
              arithmetic: Optional[str] = None, progress: Callback = None) -> Result[Record]:
    """The leading growth rates of a finger, as rows with parity, mode, rate and, in a wedge, exponent. All are estimates.

    `unstable_even` and `unstable_odd` count the modes that grow. With `onset`, it gives instead the epsilon, lam and
    parity at which branch 1 becomes unstable. The default is 10 digits. See docs/stability.md.
    """
    return Result(run("stability", locals())[0])


def prove(*, theta: Number, branch: Optional[Whole] = None, epsilon: Optional[Number] = None,
          kappa: Optional[Number] = None, epsilon_min: Optional[Number] = None, epsilon_max: Optional[Number] = None,
          fold: Optional[Whole] = None,
          sigma: Optional[Number] = None, sigma_hat: Optional[Number] = None, sigma_far: Optional[Number] = None,
          xi: Optional[Numbers] = None, certificate: Optional[Path] = None, digits: Optional[Whole] = None,
          threads: Optional[Whole] = None, arithmetic: Optional[str] = None, progress: Callback = None) -> Proof:
    """Proves that a finger of the full problem exists, and encloses its width `lam`, and its shape at `xi` as rows.

    With `epsilon_min` and `epsilon_max` it proves the whole branch, whose `pieces` have Chebyshev series in the rows. With
    `fold` alone it proves that two fingers merge. The numbers are labels from continuation. See docs/existence/README.md.
    """
    return Proof(run("prove", locals())[0])


def late_terms(*, theta: Number, lam: Number, terms: Optional[Whole] = None, y: Optional[Number] = None,
               plot: Union[bool, Path] = False, digits: Optional[Whole] = None, threads: Optional[Whole] = None,
               arithmetic: Optional[str] = None, progress: Callback = None) -> Result[Record]:
    """The computed late terms at phi = iy, up to the order `terms`, beside their prediction."""
    return Result(run("late-terms", locals())[0])


def correction(*, theta: Number, lam: Number, digits: Optional[Whole] = None, threads: Optional[Whole] = None,
               arithmetic: Optional[str] = None, progress: Callback = None) -> Result[Record]:
    """The estimated correction of order epsilon^(4/7) to each prefactor."""
    return Result(run("correction", locals())[0])


def crosscheck(*, theta: Optional[Numbers] = None, lam: Optional[Numbers] = None, epsilon: Optional[Numbers] = None,
               count: Optional[Whole] = None, model: Optional[str] = None, engine: Optional[str] = None,
               plant_error: Optional[str] = None, plot: Union[bool, Path] = False, digits: Optional[Whole] = None,
               threads: Optional[Whole] = None, arithmetic: Optional[str] = None, progress: Callback = None) -> Verdict:
    """Holds the paper's route, in double precision and in MPFR, against the certified one.

    `plant_error` names a quantity to spoil, to see that it is caught.
    """
    return Verdict(run("crosscheck", locals())[0])


def audit(*, convergence: bool = False, error_map: bool = False, theta: Optional[Numbers] = None,
          epsilon: Optional[Numbers] = None, count: Optional[Whole] = None, plot: Union[bool, Path] = False,
          digits: Optional[Whole] = None, threads: Optional[Whole] = None, arithmetic: Optional[str] = None,
          progress: Callback = None, onsets: bool = False) -> Result[Record]:
    """The paper's numbers and formulas, each with a verdict.

    `convergence` or `error_map` measures both selection conditions against the full problem instead, and `onsets` finds
    where branch 1 becomes unstable at each angle.
    """
    return Result(run("audit", locals())[0])
