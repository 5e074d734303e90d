#include "full_problem/interpolation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace fingerproof::verify {

Wide Interpolation::point(std::size_t k, std::size_t degree) {
    return cos(Wide::pi() * static_cast<double>(k) / static_cast<double>(degree));
}

Interpolation::Interpolation(const std::vector<Leading>& values) : terms_(values.size()) {
    const std::size_t degree = values.size() - 1;
    const auto weight = [&](std::size_t k) { return k == 0 || k == degree ? 0.5 : 1.0; };
    std::vector<Wide> cosines;
    for (std::size_t k = 0; k < 2 * degree; ++k) {
        cosines.push_back(point(k, degree));
    }
    for (std::size_t j = 0; j <= degree; ++j) {
        for (std::size_t part = 0; part < values[j].size(); ++part) {
            const Wide own = log(values[j].at(part)) * (2 * weight(j)) / static_cast<double>(degree);
            for (std::size_t k = 0; k <= degree; ++k) {
                terms_[k].at(part) += own * cosines[j * k % cosines.size()] * weight(k);
            }
        }
    }
}

// Clenshaw's recurrence.
Leading Interpolation::at(const Wide& s) const {
    const Wide twice = s + s;
    Leading values;
    for (std::size_t part = 0; part < values.size(); ++part) {
        Wide next;
        Wide after;
        for (std::size_t k = terms_.size() - 1; k > 0; --k) {
            after = std::exchange(next, terms_[k].at(part) + twice * next - after);
        }
        values.at(part) = exp(terms_[0].at(part) + s * next - after);
    }
    return values;
}

double Interpolation::size_of(std::size_t term) const {
    double size = 0;
    for (const Wide& part : terms_.at(term)) {
        size = std::max(size, std::fabs(to_double(part)));
    }
    return size;
}

double Interpolation::difference() const {
    double sum = 0;
    for (std::size_t k = terms_.size() - std::max<std::size_t>(3, terms_.size() / 5); k < terms_.size();
         ++k) {
        sum += size_of(k);
    }
    return sum;
}

double Interpolation::degree_for(double tolerance) const {
    const std::size_t last = terms_.size() - 2;
    const std::size_t middle = terms_.size() / 2;
    const auto level = [&](std::size_t k) { return std::log(size_of(k) + size_of(k + 1)); };
    const double fall = std::max(0.01, (level(middle) - level(last)) / static_cast<double>(last - middle));
    const double first_small = static_cast<double>(last) + (level(last) - std::log(tolerance)) / fall;
    return std::max(first_small + 3, first_small * 1.3);
}

} // namespace fingerproof::verify
