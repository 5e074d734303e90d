#include "stability/pencil.hpp"

#include <fingerproof/detail/interrupt.hpp>

#include "numerics/eigenvalues.hpp"

#include <algorithm>
#include <numbers>

namespace fingerproof::verify {
namespace {

std::array<Vector, 2> parts_of(const std::vector<Rough>& x) {
    std::array<Vector, 2> parts;
    for (const Rough entry : x) {
        parts[0].push_back(entry.real());
        parts[1].push_back(entry.imag());
    }
    return parts;
}

std::size_t greatest_of(std::span<const Rough> x) {
    return static_cast<std::size_t>(
        std::max_element(x.begin(), x.end(), [](Rough a, Rough b) { return std::norm(a) < std::norm(b); }) -
        x.begin());
}

} // namespace

/// Solves with A - omega B. A complex omega gives a real system of twice the size.
class Pencil::Solver {
public:
    Solver(const Pencil& pencil, Rough omega)
        : is_real_(omega.imag() == 0), factors_(matrix_of(pencil, omega)) {}

    std::vector<Rough> operator()(std::vector<Rough> x) const {
        auto [re, im] = parts_of(x);
        if (!is_real_) {
            re.insert(re.end(), im.begin(), im.end());
        }
        re = factors_.solve(re);
        for (std::size_t k = 0; k < x.size(); ++k) {
            x[k] = {re[k], is_real_ ? 0 : re[x.size() + k]};
        }
        return x;
    }

private:
    static Matrix matrix_of(const Pencil& pencil, Rough omega) {
        const std::size_t size = pencil.A_.rows();
        const std::size_t whole = omega.imag() == 0 ? size : 2 * size;
        Matrix matrix(whole, whole);
        for (std::size_t start = 0; start < whole; start += size) {
            for (std::size_t i = 0; i < size; ++i) {
                const std::span<double> row = matrix[start + i];
                std::copy_n(pencil.A_[i].begin(), size, row.subspan(start).begin());
                for (std::size_t j = 0; i < pencil.B_.rows() && j < pencil.B_.rows(); ++j) {
                    row[start + j] -= omega.real() * pencil.B_[i][j];
                    row[whole - size - start + j] += (start == 0 ? 1 : -1) * omega.imag() * pencil.B_[i][j];
                }
            }
        }
        return matrix;
    }

    bool is_real_;
    Factors factors_;
};

Pencil::Pencil(std::size_t size, std::size_t block, double digits, double shift)
    : digits_(digits), shift_(shift), A_(size, size), B_(block, block), exact_A_(size, size, digits),
      exact_B_(block, block, digits) {}

void Pencil::set_row(std::size_t i, const std::vector<Wide>& of_A, const std::vector<Wide>& of_B) {
    const auto rounded = [](const Wide& x) { return to_double(x); };
    std::transform(of_A.begin(), of_A.end(), A_[i].begin(), rounded);
    exact_A_.set_row(i, of_A);
    if (!of_B.empty()) {
        std::transform(of_B.begin(), of_B.end(), B_[i].begin(), rounded);
        exact_B_.set_row(i, of_B);
    }
}

const Matrix& Pencil::resolvent() const {
    if (resolvent_.rows() == 0) {
        const Solver solve(*this, shift_);
        Matrix K(B_.rows(), B_.rows());
        for (std::size_t j = 0; j < K.rows(); ++j) {
            detail::checkpoint();
            std::vector<Rough> column(A_.rows());
            for (std::size_t i = 0; i < K.rows(); ++i) {
                column[i] = B_[i][j];
            }
            column = solve(column);
            for (std::size_t i = 0; i < K.rows(); ++i) {
                K[i][j] = column[i].real();
            }
        }
        resolvent_ = std::move(K);
    }
    return resolvent_;
}

std::vector<Rough> Pencil::eigenvalues(double radius) const {
    std::vector<Rough> found;
    for (const Rough inverse : verify::eigenvalues(resolvent())) {
        if (const Rough omega = shift_ + 1.0 / inverse; inverse.imag() <= 0 && std::abs(omega) < radius) {
            found.emplace_back(omega.real(), std::fabs(omega.imag()));
        }
    }
    std::sort(found.begin(), found.end(), [](Rough a, Rough b) { return a.real() > b.real(); });
    return found;
}

// The determinant is real on the real axis, so the upper half of the contour gives half of the winding.
long Pencil::count(double left, double radius) const {
    constexpr double wanted_change = 0.5;
    constexpr double greatest_change = 1;
    constexpr long most_steps = 100000;
    const Determinant determinant(resolvent());
    const std::array<Rough, 4> corners{left, {left, radius}, {radius, radius}, radius};
    Rough before = determinant.log_at(corners[0] - shift_);
    double winding = 0;
    double step = 1e-9;
    long steps = 0;
    for (std::size_t side = 0; side + 1 < corners.size(); ++side) {
        const Rough edge = corners.at(side + 1) - corners.at(side);
        for (double done = 0; done < 1;) {
            const double next = std::min(done + step, 1.0);
            const Rough now = determinant.log_at(corners.at(side) + next * edge - shift_);
            const Rough change(now.real() - before.real(),
                               std::remainder(now.imag() - before.imag(), 2 * std::numbers::pi));
            if (++steps > most_steps || !(step > 1e-15)) {
                throw Unresolved(
                    "the argument principle cannot count the rates: one is too near its contour");
            }
            if (!(std::abs(change) < greatest_change)) {
                step /= 4;
                continue;
            }
            step *= std::min(1.5, wanted_change / std::abs(change));
            winding -= change.imag();
            before = now;
            done = next;
        }
    }
    return std::lround(winding / std::numbers::pi);
}

std::vector<Rough> Pencil::times_B(const std::vector<Rough>& x) const {
    const auto [re, im] = parts_of(x);
    const Vector first = B_.times(std::span(re).first(B_.rows()));
    const Vector second = B_.times(std::span(im).first(B_.rows()));
    std::vector<Rough> y(x.size());
    std::transform(first.begin(), first.end(), second.begin(), y.begin(),
                   [](double a, double b) { return Rough(a, b); });
    return y;
}

// Residual inverse iteration. The vector changes only by doubles, and A and B times it are kept in MPFR.
Pencil::Pair Pencil::polish(Rough guess, double gap, double tolerance) const {
    constexpr int first_iterations = 4;
    constexpr int most_iterations = 80;
    const WidePrecision precision(digits_);
    const Solver solve(*this, guess + gap / 1000);
    const std::size_t size = A_.rows();

    std::vector<Rough> change(size);
    for (std::size_t k = 0; k < size; ++k) {
        change[k] = std::cos(static_cast<double>(k * k));
    }
    std::size_t held = 0;
    for (int count = 0; count < first_iterations; ++count) {
        change = solve(times_B(change));
        held = greatest_of(std::span(change).first(B_.rows()));
        const Rough scale = 1.0 / change[held];
        std::transform(change.begin(), change.end(), change.begin(), [&](Rough x) { return x * scale; });
    }

    Pair pair{{guess.real(), guess.imag()}, std::vector<Rough>(size)};
    std::vector<Planar<Wide>> Ax(size);
    std::vector<Planar<Wide>> Bx(size);
    int quiet = 0;
    for (int count = 0; count < most_iterations; ++count) {
        detail::checkpoint();
        std::array<Vector, 2> parts = parts_of(change);
        for (std::size_t part = 0; part < (guess.imag() == 0 ? 1 : 2); ++part) {
            SlicedMatrix::Factor factor(parts.at(part));
            const auto add = [&](std::vector<Planar<Wide>>& sums, const std::vector<Wide>& terms) {
                for (std::size_t k = 0; k < terms.size(); ++k) {
                    (part == 0 ? sums[k].re : sums[k].im) += terms[k];
                }
            };
            add(Ax, exact_A_.times(factor));
            factor.entries.resize(B_.rows());
            add(Bx, exact_B_.times(factor));
        }
        for (std::size_t k = 0; k < size; ++k) {
            pair.vector[k] += change[k];
            change[k] = to_rough(Ax[k] - pair.value * Bx[k]);
        }
        const std::vector<Rough> y = solve(change);
        const std::vector<Rough> z = solve(times_B(pair.vector));
        const Rough shift = y[held] / z[held];
        std::transform(y.begin(), y.end(), z.begin(), change.begin(),
                       [&](Rough a, Rough b) { return shift * b - a; });
        pair.value = pair.value + Planar<Wide>{shift.real(), shift.imag()};
        if (!(std::abs(to_rough(pair.value) - guess) < gap / 2)) {
            break;
        }
        quiet = std::abs(shift) < tolerance ? quiet + 1 : 0;
        if (quiet == 2) {
            return pair;
        }
    }
    throw Unresolved("the iteration for a growth rate does not converge");
}

} // namespace fingerproof::verify
