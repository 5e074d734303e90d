import inspect
import pickle
from decimal import Decimal
from fractions import Fraction
from xml.etree import ElementTree

import gmpy2
import mpmath
import numpy as np
import pandas as pd
import pytest

import fingerproof as fp
from fingerproof import _keywords, _native

FINGER = {"theta": 20, "lam": 0.6}
AT = "--theta 20 --lambda 0.6"


@pytest.mark.parametrize("command, parameters", _native.parameters_by_command().items())
def test_every_parameter_is_a_keyword(command, parameters):
    function = getattr(fp, "continue_" if command == "continue" else command.replace("-", "_"))
    keywords = {_keywords.parameter_of({"data": "file", "shards": "file"}.get(name, name))
                for name in inspect.signature(function).parameters}
    assert keywords <= {*parameters, "threads", "progress"}
    assert set(parameters) - keywords <= {"format", "output", "quiet"}
    assert function.__doc__


@pytest.mark.parametrize("function, keywords, words", [
    (fp.point, FINGER, f"point {AT}"),
    (fp.select, dict(theta="pi/9", sigma_hat=1e-3, count=2, lam_max=0.9),
     "select --theta pi/9 --sigma-hat 1e-3 --count 2 --lambda-max 0.9"),
    (fp.constant, dict(terms=3, prove=True), "constant --terms 3 --prove"),
    (fp.profile, dict(FINGER, xi=np.arange(3) / 2), f"profile {AT} --xi 0,0.5,1"),
    (fp.continue_, dict(FINGER, path=[0, -1 + 1j, (Fraction(-1, 3), 2)]), f"continue {AT} --path 0;-1.0,1.0;-1/3,2;"),
    (fp.continue_, dict(FINGER, path=[0.5j]), f"continue {AT} --path 0.0,0.5;"),
    (fp.census, dict(FINGER, box=(-1, 1, 0.1, 2)), f"census {AT} --box -1,1,0.1,2"),
    (fp.track, dict(theta=range(0, 21, 20), lam="0.6:0.1:0.7"), "track --theta 0,20 --lambda 0.6:0.1:0.7"),
    (fp.stokes, FINGER, f"stokes {AT}"),
    (fp.folds, dict(theta=20, count=1), "folds --theta 20 --count 1"),
    (fp.limit, dict(theta=20), "limit --theta 20"),
    (fp.diagram, dict(theta=0, count=1, epsilon=[0.5]), "diagram --theta 0 --count 1 --epsilon 0.5"),
    (fp.solve, dict(theta=0, kappa=1, branch=1), "solve --theta 0 --kappa 1 --branch 1"),
    (fp.stability, dict(theta=0, kappa=1, branch=2), "stability --theta 0 --kappa 1 --branch 2"),
    (fp.late_terms, dict(theta=40, lam=0.55, terms=12), "late-terms --theta 40 --lambda 0.55 --terms 12"),
    (fp.correction, FINGER, f"correction {AT}"),
    (fp.crosscheck, dict(engine="double", count=1), "crosscheck --engine double --count 1"),
])
def test_a_function_gives_what_its_command_prints(program, function, keywords, words):
    result = function(**keywords, digits=5)
    assert result and result.to_json() == program(words + " --digits 5 --format json").stdout
    assert pickle.loads(pickle.dumps(result)) == result
    assert len(ElementTree.fromstring(result._repr_html_()).findall("table")) >= 2
    assert len(result.to_pandas()) >= 1


def test_results_have_named_attributes(program):
    point = fp.point(**FINGER, digits=50)
    assert point.zeta_1.real.overlaps(fp.Ball("0.58539809800372095034890251275029352922034502214557", "1e-50"))
    assert point.zeta_1.real.rad < Fraction(2, 10**50)
    assert point.values["gap_C"] == point.gap_C and "zeta_1" in dir(point)
    assert str(point) + "\n" == program(f"point {AT} --digits 50").stdout
    assert point.to_csv() == program(f"point {AT} --digits 50 --format csv").stdout

    widths = fp.select(theta=20, epsilon="1/2", count=3, digits=15)
    assert [row.branch for row in widths] == [3, 4, 5] == widths.rows.column("branch")
    assert widths[0].lam.status == "certified" and widths[0].lam.contains("0.6723908167255016119245")
    assert widths.window.lam_max.lower > widths[-1].lam.upper and len(widths[1:]) == 2
    assert widths.to_pandas()["lambda"].astype(float)[0] == pytest.approx(0.6723908167255)
    assert fp.census(**FINGER, box="-1,1,0.1,2", digits=3).count >= 1
    assert fp.solve(theta=0, epsilon=1, branch=1).lam.status == "estimated"


def test_what_does_not_exist_is_explained():
    with pytest.raises(AttributeError, match="no zeta_C.*channel"):
        fp.point(theta=0, lam=0.6).zeta_C


@pytest.mark.parametrize("lam, text", [
    *((lam, "0.6") for lam in (0.6, "3/5", Fraction(3, 5), Decimal("0.60"), np.float64(0.6), np.float32(0.6),
                               np.float16(0.6), np.longdouble("0.6"), np.array(0.6), pd.Series([0.6], dtype="float32"))),
    (0.1 + 0.2 + 0.3, "0.6000000000000001"), (mpmath.mpf(0.625), "0.625"),
    (gmpy2.mpfr(0.625), "0.625"), (gmpy2.mpq(3, 5), "0.6"), (Fraction(2, 3), "2/3")])
def test_parameters_are_exact(lam, text):
    assert fp.profile(theta=np.int8(0), lam=lam, xi=0, digits=np.int64(3)).parameters.lam == text


@pytest.mark.parametrize("keywords, words", [
    (dict(theta=20, lam=1.5), "--theta 20 --lambda 1.5"),
    (dict(theta=170, lam=0.1), "--theta 170 --lambda 0.1"),
    (dict(theta="x", lam=0.6), "--theta x --lambda 0.6"),
    (dict(theta=20, lam=float("nan")), "--theta 20 --lambda nan"),
    (dict(FINGER, digits=0), f"{AT} --digits 0"),
    (dict(FINGER, digits=10**30), f"{AT} --digits {10**30}"),
    (dict(FINGER, threads=-1), f"{AT} --threads -1"),
    (dict(FINGER, plot="a.png"), f"{AT} --plot a.png"),
    (dict(FINGER, certificate="/no/such/folder/a"), f"{AT} --certificate /no/such/folder/a"),
])
def test_bad_input_has_the_programs_message_with_keywords(program, keywords, words):
    with pytest.raises(ValueError) as error:
        fp.point(**keywords)
    assert f"fingerproof: {error.value}\n" == program("point " + words).stderr.replace("--lambda", "lam").replace("--", "")


@pytest.mark.parametrize("value", [None, True, 1j, [], [1, [2]], {}, b"1", object(), "\0", "\ud800", "é" * 10**5, 1 << 10**6,
                                   Decimal("1e999999999"), mpmath.mpf("1e999999999"), fp.Ball(1), range(10**12)],
                         ids=lambda value: type(value).__name__)
def test_odd_values_are_refused_by_name(value):
    with pytest.raises(ValueError, match="^theta"):
        fp.point(theta=value, lam=0.6)


def test_other_bad_keywords():
    with pytest.raises(ValueError, match="True or False"):
        fp.constant(prove="no")
    with pytest.raises(ValueError, match="two names"):
        fp.select(theta=0, epsilon=1, lam_min=0.6, lambda_min=0.7)
    with pytest.raises(ValueError, match="null"):
        fp.point(**FINGER, certificate="a\0b")


def test_a_failed_proof_has_the_programs_message(program):
    lam = "0.5" + "0" * 600 + "1"  # all but on the threshold where singularity 1 sinks
    with pytest.raises(fp.CertificationError) as error:
        fp.track(theta=60, lam=lam, digits=5)
    assert f"fingerproof: {error.value}\n" == program(f"track --theta 60 --lambda {lam} --digits 5").stderr


def test_plots_are_svg(tmp_path):
    assert fp.profile(**FINGER, digits=3).plot is None
    drawn = fp.profile(**FINGER, digits=3, plot=True)
    assert ElementTree.fromstring(drawn.plot._repr_svg_()).tag.endswith("svg")
    assert ElementTree.fromstring(drawn._repr_html_())[-1].tag.endswith("svg")
    fp.profile(**FINGER, digits=3, plot=tmp_path / "finger.svg")
    assert (tmp_path / "finger.svg").read_text() == drawn.plot.svg


def test_a_planted_error_makes_a_crosscheck_false():
    assert not fp.crosscheck(engine="double", count=1, digits=15, plant_error="chi_1")


@pytest.mark.parametrize("call, words", [
    (lambda: fp.select(theta=0, epsilon=1, kappa=1), "one of epsilon, kappa, sigma, sigma_hat and sigma_far"),
    (lambda: fp.select(theta=0, epsilon=1, model="full", engine="mpfr"), 'engine has no use with model="full"'),
    (lambda: fp.solve(theta=0, epsilon=1), "either branch or near"),
    (lambda: fp.constant(inner=1, terms=2), "terms cannot be used with inner"),
    (lambda: fp.diagram(theta=0, epsilon=1, points=3), "epsilon_min, epsilon_max and points"),
    (lambda: fp.table("point", theta=20), "lam is required"),
    (lambda: fp.table("limit", theta=20, sigma_hat=1), "sigma_hat has no use"),
    (lambda: fp.table("limit", theta=20, values="x"), "values: 'x'"),
    (lambda: fp.check({"theta": 0}, as_printed=True, rtol=1), "as_printed takes the place of rtol"),
    (lambda: fp.check(__file__), "with columns"),
    (lambda: fp.point(theta=[20, 30], lam=[0.6, "x"], threads=2), r"at index \[1\]: lam 'x'"),
    (lambda: fp.point(**FINGER, arithmetic="arb"), "arithmetic 'arb'"),
    (lambda: fp.testing.assert_matches(1, 1, rtol="x"), "rtol 'x'")])
def test_errors_name_keywords(call, words):
    with pytest.raises(fp.InvalidInput, match=words) as error:
        call()
    assert "--" not in str(error.value)


def test_a_result_is_rendered_only_on_demand():
    point = fp.point(**FINGER)
    assert point.gap_C.status == "certified" and point.notes == []
    assert [point._reply._texts[name] for name in ("json", "text", "csv")] == [None] * 3
    assert pickle.loads(pickle.dumps(point)).values == point.values


def test_plain_arithmetic_is_a_keyword():
    plain = fp.point(**FINGER, arithmetic="plain")
    assert plain.parameters.arithmetic == "plain" and plain.chi_1.overlaps(fp.point(**FINGER, digits=40).chi_1)
    table = fp.table("positions", theta=20, lam=0.6, arithmetic="plain")
    assert fp.recheck(table, arithmetic="plain").parameters.arithmetic == "plain"


def test_stability_takes_its_switches_and_gives_its_counts():
    rates = fp.stability(theta=20, epsilon=1, branch=2, digits=4)
    assert (rates.unstable_even, rates.unstable_odd, rates[0].parity) == (1, 1, "even")
    assert rates[1].exponent.real.status == "estimated" and rates[0].rate.real > 1
    onset = fp.stability(theta=30, onset=True, digits=4, plot=True)
    assert onset.parity == "odd" and 0.9955448 in onset.epsilon and "finger" in onset.plot.svg
    assert fp.audit(onsets=True, theta=30)[0].branch == 1
    assert fp.diagram(theta=0, model="full", count=1, epsilon=[1], stability=True)[0].unstable_odd == 0
    assert len(fp.table("stability", theta=0, epsilon=1, branch=1, parity="odd", digits=4)) == 1


def test_prove_gives_a_certified_shape_and_a_whole_branch():
    y = fp.prove(theta=0, epsilon=1, branch=1, xi=[2], digits=6)[0].channel_y
    solved = fp.solve(theta=0, epsilon=1, branch=1, xi=[2])[0].channel_y
    assert y.status == "certified" and abs(float(y) - float(solved)) < 1e-6
    branch = fp.prove(theta=0, branch=1, epsilon_min=1, epsilon_max="1.02", digits=6)
    assert len(branch.pieces) == 1
    assert abs(sum((-1) ** row.k * float(row.coefficient) for row in branch) - 0.5743821081317) < 1e-8
