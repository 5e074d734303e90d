// Complex arithmetic over any real type, without std::complex's care for overflow.
#pragma once

namespace fingerproof::verify {

template <class R>
struct Planar {
    R re{};
    R im{};

    friend Planar operator+(const Planar& a, const Planar& b) { return {a.re + b.re, a.im + b.im}; }
    friend Planar operator-(const Planar& a, const Planar& b) { return {a.re - b.re, a.im - b.im}; }
    friend Planar operator*(const Planar& a, const R& b) { return {a.re * b, a.im * b}; }
    friend Planar operator*(const Planar& a, const Planar& b) {
        return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
    }

    friend Planar conj(const Planar& a) { return {a.re, -a.im}; }
    friend R norm(const Planar& a) { return a.re * a.re + a.im * a.im; }
    friend Planar inverse(const Planar& a) { return conj(a) * (R(1) / norm(a)); }
    friend Planar over_i(const Planar& a) { return {a.im, -a.re}; }
};

} // namespace fingerproof::verify
