#include "existence/wedge/trials.hpp"

namespace fingerproof::existence::wedge {

Pole::Pole(const Rational& place, const Rational& depth) : pole_(Real(place), Real(-depth)) {
    rigor::prove(place >= 0 && depth > 0, "a trial function's pole is out of place");
    const Complex q = pole_ - Complex(0, Real::pi() / 2);
    square_ = q * q;
    residue_ = q * Real(2 * depth);
}

std::array<Pole::Value, 2> Pole::at(const Complex& S, const Complex& square) const {
    const Complex own = inverse(square - square_);
    const Complex other = inverse(square - conj(square_));
    const Complex u = residue_ * own;
    const Complex reflected = conj(residue_) * other;
    const Complex u_t = u * own * S;
    const Complex reflected_t = reflected * other * S;
    const Complex difference = u - reflected;
    return {{{u + reflected, -2 * (u_t.im() + reflected_t.im())},
             {{-difference.im(), difference.re()}, -2 * (u_t.re() - reflected_t.re())}}};
}

std::array<Bound, 2> Pole::near(const Real& centre, const Real& radius) const {
    const Bound distance =
        subtract_down(lower_abs(centre - pole_), error_term("trials.radius", upper_abs(radius)));
    const Bound size = upper_abs(pole_.im()) * error_factor("trials.reflections", Bound(4)) / distance;
    return {size, size / distance};
}

Bound Pole::beyond(const Rational& end) const {
    rigor::prove(upper_abs(square_) * 9 <= lower_abs(Real(end * end)),
                 "a trial function's pole is too far out");
    return error_term("trials.beyond", upper_abs(residue_) * upper_abs(13 * pow(Real(end), Rational(-5, 2))));
}

} // namespace fingerproof::existence::wedge
