// The images of the basis, the interpolation along a branch, and the linear algebra of large matrices.
#include "support/testing.hpp"

#include <fingerproof/verify/least_squares.hpp>

#include "full_problem/images.hpp"
#include "full_problem/interpolation.hpp"

#include <random>

using namespace fingerproof::verify;

namespace {

Vector random_vector(std::size_t size, std::mt19937& random) {
    Vector entries(size);
    std::generate(entries.begin(), entries.end(),
                  [&] { return static_cast<double>(random() % 2001) / 1000 - 1; });
    return entries;
}

} // namespace

TEST_CASE("the images from the kernels are the sums of the basis") {
    std::mt19937 random(1); // NOLINT(cert-msc32-c,cert-msc51-cpp)
    const WidePrecision precision(50);
    const Basis basis(Grid(Demand{{0.1, 2, 1}, 2, 1, 5}));
    const std::size_t size = basis.nodes().size();
    std::vector<Site> sites;
    while (sites.size() < size) {
        sites.push_back(basis.site(sites.size()));
    }
    for (const double scale : {1.0, 1e-20}) {
        Vector x = plus(Vector(size), scale, random_vector(size, random));
        Images<Wide> images = zero_images<Wide>(image::parts, size);
        ExactImager(basis, sites, 45).add(images, x);
        double worst = 0;
        for (std::size_t i = 0; i < size; ++i) {
            const std::vector<Jet<Wide>> row = basis.at_node<Wide>(sites[i]);
            Jet<Wide> sum;
            for (std::size_t j = 0; j < size; ++j) {
                for (std::size_t order = 0; order < sum.size(); ++order) {
                    sum.at(order) = sum.at(order) + row[j].at(order) * Wide(x[j]);
                }
            }
            for (const Wide& error :
                 {sum[0].re - images[image::value][i], sum[1].re - images[image::rate_re][i],
                  sum[1].im - images[image::rate_im][i], sum[2].re - images[image::bend_re][i],
                  sum[2].im - images[image::bend_im][i],
                  i + 1 == size ? sum[0].im - images[image::value][size] : Wide(0)}) {
                worst = std::max(worst, std::fabs(to_double(error)));
            }
        }
        CHECK(worst < 1e-41);
    }
}

TEST_CASE("an interpolation's difference exceeds its error, also beside a fold") {
    const WidePrecision precision(40);
    for (const double distance : {0.02, 0.3, 3.0}) {
        const auto truth = [&](const Wide& s) { return Leading{3 + sqrt(s + 1 + distance), exp(s), 1}; };
        for (const std::size_t degree : {12U, 24U}) {
            std::vector<Leading> values;
            for (std::size_t k = 0; k <= degree; ++k) {
                values.push_back(truth(Interpolation::point(k, degree)));
            }
            const Interpolation polynomial(values);
            double error = 0;
            for (int k = 0; k <= 500; ++k) {
                const Wide s = std::cos(k / 159.2);
                error = std::max(error, std::fabs(to_double(polynomial.at(s)[0] / truth(s)[0] - 1)));
            }
            CHECK((error < polynomial.difference() && polynomial.difference() < 1e6 * error));
        }
    }
}

TEST_CASE("large systems are solved, with or without OpenBLAS") {
    std::mt19937 random(2); // NOLINT(cert-msc32-c,cert-msc51-cpp)
    for (const std::size_t size : {100U, 430U}) {
        const Vector x = random_vector(size, random);
        Matrix square(size, size);
        Columns tall;
        Vector right(size + 30);
        for (std::size_t j = 0; j < size; ++j) {
            right = plus(right, x[j], tall.emplace_back(random_vector(right.size(), random)));
            std::copy_n(tall[j].begin(), size, square[j].begin());
        }
        CHECK(greatest(plus(Factors(square).solve(square.times(x)), -1, x)) < 1e-9);
        CHECK(greatest(plus(least_squares(tall, {right}).at(0), -1, x)) < 1e-11);
    }
}
