// A_n, L and the late terms.
#include "support/program.hpp"

#include "inner/limit.hpp"
#include "wedge/late_terms/correction.hpp"
#include <fingerproof/verify/richardson.hpp>

using namespace fingerproof;
using namespace fingerproof::testing;

TEST_CASE("A_n are exact, and satisfy the recurrence as the paper prints it") {
    std::vector<Rational> A = inner_coefficients(120);
    CHECK((A[0] == 1 && A[1] == Rational(3, 8) && A[2] == Rational(507, 128)));
    CHECK(inner::satisfies_printed_recurrence(A));
    A[77] += pow(Rational(16), -77);
    CHECK_FALSE(inner::satisfies_printed_recurrence(A));
}

TEST_CASE("L and the paper's constant hold the independent values") {
    const Json expected = independent("constant");
    for (const std::string flag : {"", " --prove"}) {
        const Json result = run_json("constant --digits 70 --terms 2" + flag);
        CHECK(agrees(printed(result["values"].at("L")), reference(expected.at("L"), expected.at("digits")),
                     70));
        CHECK(agrees(printed(result["values"].at("paper_constant")), trusted("0.4604749"), 70));
        CHECK(
            result["rows"][2] ==
            Json::parse(
                R"({"n": 2, "A": {"mid": "3.9609375", "rad": "0", "status": "exact", "fraction": "507/128"}})"));
    }
}

TEST_CASE("every truncation order encloses the same L") {
    const Real L = inner_limit({200});
    const WorkingPrecision precision(500);
    Random random(10);
    for (int trial = 0; trial < 40; ++trial) {
        const long J = random.integer(2, 25);
        const long K = random.integer(2, 3 * J);
        const Real enclosure = inner::enclose_limit({}, {J, K, 2 * J + K + random.integer(2, 60)}, {});
        CHECK(enclosure.contains(L));
        CHECK(enclosure.radius() < pow(Bound(4), -std::min(K, 2 * J - 2)));
    }
}

TEST_CASE("a wrong exponent, growth or coefficient makes the proof fail") {
    const auto fails = [](const std::string& reason, const inner::Recurrence& recurrence) {
        return fails_with<CertificationError>(reason, [&] {
            inner::enclose_limit(recurrence, {8, 16, 40}, {});
        });
    };
    inner::Recurrence wrong;
    wrong.gamma += 1e-30_q;
    CHECK(fails("exponent gamma", wrong));
    wrong = {};
    wrong.growth += 1e-30_q;
    CHECK(fails("claimed growth", wrong));
    for (std::size_t k = 0; k < 3; ++k) {
        wrong = {};
        wrong.c_terms.at(k) += Rational(1, 4);
        CHECK(fails("condition 3", wrong));
    }
    CHECK(fails_with<CertificationError>("condition 1", [] { inner::enclose_limit({}, {8, 16, 20}, {}); }));
}

TEST_CASE("the stored L is proved again, and more digits are computed on demand") {
    const Json stored = Json::parse(read_text(source_path("reference_data/L.json")));
    const long digits = stored["parameters"].at("digits");
    const Real fresh = inner_limit({digits + 10});
    CHECK(fresh.has_digits(digits + 10));
    CHECK(printed(stored["values"].at("L")).re().contains(fresh));
    CHECK(inner_limit({digits - 5}).contains(fresh));
}

TEST_CASE("extrapolation, by independent code, agrees with L") {
    const std::string estimate = verify::extrapolate_inner_limit(80);
    CHECK(agrees(inner_limit({90}), trusted(estimate, 80), 90));
}

TEST_CASE("the expansion in 1/n matches the exact terms to its order") {
    const WorkingPrecision precision(400);
    const long n = 400;
    const Real ratio = normalised_coefficient(n, inner_coefficients(n).back()) / inner_limit({100});
    const std::vector<Rational> a = inner_expansion(15);
    CHECK(a[1] == Rational(-177, 784));
    Rational sum;
    for (long k = 0; k < 15; ++k) {
        sum += a[static_cast<std::size_t>(k)] / pow(Rational(n), k);
        const Real next(a[static_cast<std::size_t>(k) + 1] / pow(Rational(n), k + 1));
        CHECK(is_inside((ratio - Real(sum)) / next, {0.9_q, 1.1_q}));
    }
}

TEST_CASE("the late terms follow the derived prefactor, not the published one") {
    const Json result = run_json("late-terms --theta 40 --lambda 0.55 --digits 12");
    const Json& values = result.at("values");
    CHECK(result["parameters"].at("y") == "0.45");
    CHECK(result["rows"][47].at("n") == 48);
    CHECK(agrees(printed(result["rows"][47].at("amplitude")), trusted("0.294898"), 12));
    CHECK(agrees(printed(values.at("derived")), trusted("0.294473"), 12));
    CHECK(agrees(printed(values.at("published")), trusted("0.28343"), 12));
    const Complex limit = printed(values.at("extrapolated"), "estimated");
    CHECK(agrees(limit, trusted("0.29446"), 3));
    CHECK(limit.contains(printed(values["derived"])));
    CHECK_FALSE(limit.overlaps(printed(values["published"])));
    CHECK(agrees(printed(values.at("extrapolated_chi"), "estimated"), printed(values.at("chi")), 5));
    CHECK(printed(values.at("extrapolated_gamma"), "estimated").re().contains(Rational(1, 14)));
    CHECK(printed(values["extrapolated_gamma"], "estimated").radius() < Bound(0.01));
    const Complex fitted = printed(values.at("extrapolated_k_C"), "estimated");
    CHECK((fitted.contains(printed(values.at("k_C"), "estimated")) && fitted.radius() < Bound(0.03)));
}

TEST_CASE("the first correction has its known values, and honest errors") {
    const EstimatedCorrections wide = estimate_corrections(Finger(40, 0.55_q), {15});
    CHECK(agrees(wide.M_p.estimate, trusted("0.113884500797198"), 15));
    CHECK(agrees(wide.central.value(), trusted("0.254866522"), 15));
    CHECK(agrees(estimate_corrections(Finger(20, 0.75_q), {15}).side.value(),
                 {trusted("0.005870127"), trusted("0.098197118")}, 15));
    const WorkingPrecision precision(256);
    CHECK(agrees(wedge::correction_constant(0, 1, 20).estimate,
                 wedge::correction_constant(1, 0, 20).estimate * Real(wedge::correction_ratio()), 20));
    const Real finest = wedge::correction_constant(1, 0, max_correction_digits + 2).estimate;
    for (const long digits : {1, 5, 12, 25}) {
        CHECK(wedge::correction_constant(1, 0, digits).estimate.contains(finest));
    }
    const Json channel = run_json("correction --theta 0 --lambda 0.65 --digits 8").at("values");
    CHECK((!channel.contains("k_C") &&
           agrees(printed(channel.at("k_1"), "estimated"),
                  estimate_corrections(Finger(1e-6_q, 0.65_q), {8}).side.value().widened(Bound(1e-6)), 8)));
    CHECK(run("correction --theta 20 --lambda 0.75 --digits 51").status == 2);
}
