// The multiple precision of the full problem's solver.
#include "support/testing.hpp"

#include <fingerproof/verify/estimate.hpp>

#include "numerics/sliced_matrix.hpp"

#include <cmath>
#include <thread>

using namespace fingerproof::verify;

TEST_CASE("a sliced matrix keeps its digits, whatever the signs and sizes of the entries") {
    fingerproof::testing::Random random(5);
    for (const double digits : {20.0, 38.0, 75.0, 200.0}) {
        const WidePrecision precision(digits + 8);
        const auto number = [&] {
            return std::ldexp(random.between(-1, 1).to_double(), static_cast<int>(random.integer(-90, 3)));
        };
        std::vector<Wide> row{0, 7};
        Vector x{1, 0.5};
        while (row.size() < 300) {
            row.push_back(Wide(number()) / 3);
            x.push_back(number());
        }
        SlicedMatrix matrix(2, row.size(), digits);
        matrix.set_row(0, row);
        matrix.set_row(1, std::vector<Wide>(row.size()));
        const std::vector<Wide> product = matrix.times(SlicedMatrix::Factor(x));
        Wide direct;
        for (std::size_t j = 0; j < row.size(); ++j) {
            direct += row[j] * x[j];
        }
        CHECK(std::fabs(to_double(product[0] - direct)) < std::pow(10, 3 - digits));
        CHECK(to_double(product[1]) == 0);
        const Wide opposite = matrix.times(SlicedMatrix::Factor(x = plus(Vector(x.size()), -1, x)), 16)[0];
        CHECK(std::fabs(to_double(opposite + direct)) < 1e-13);
    }
}

TEST_CASE("precision belongs to the thread") {
    const auto error = [] {
        return std::fabs(to_double(sqrt(Wide(3)) * sqrt(Wide(3)) - 3 + (1 + Wide(1e-60) - 1)));
    };
    const WidePrecision precision(19);
    double elsewhere = 0;
    std::thread([&] {
        const WidePrecision own(100);
        elsewhere = error();
    }).join();
    CHECK(std::fabs(elsewhere / 1e-60 - 1) < 1e-9);
    CHECK(std::fabs(error() / 1e-60 - 1) > 0.5);
    CHECK(to_text(Wide::parse("2/3"), 5) == "6.6667e-01");
}
