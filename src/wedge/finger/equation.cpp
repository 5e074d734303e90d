#include "wedge/finger/equation.hpp"

namespace fingerproof::wedge {

template <class T>
Basis<T>::Basis(const Equation<T>& equation, const Chart& chart, std::size_t terms)
    : Basis(chart.kind() == Chart::Kind::tangent ? tangent_basis(equation, chart, terms)
                                                 : frobenius_basis(equation, chart, terms)) {}

template <class T>
Basis<T>::Basis(BasisFunctions<T> functions)
    : functions_(std::move(functions)), first_{ends(functions_.first.z), ends(functions_.first.u)},
      second_{ends(functions_.second.z), ends(functions_.second.u)},
      from_z_{first_.z.exit * second_.u.entry - second_.z.exit * first_.u.entry,
              first_.u.exit * second_.u.entry - second_.u.exit * first_.u.entry},
      from_u_{second_.z.exit * first_.z.entry - first_.z.exit * second_.z.entry,
              second_.u.exit * first_.z.entry - first_.u.exit * second_.z.entry} {}

template <class T>
Solution<T> Basis<T>::carry(const Solution<T>& entry) const {
    return {from_z_.z * entry.z + from_u_.z * entry.u, from_z_.u * entry.z + from_u_.u * entry.u};
}

template <class T>
Solution<TaylorModel<T>> Basis<T>::expand(const Solution<T>& entry) const {
    return fit({first_.z.entry, first_.u.entry}, {second_.z.entry, second_.u.entry}, entry);
}

template <class T>
Solution<TaylorModel<T>> Basis<T>::expand_from_centre(const Solution<T>& centre) const {
    const auto at_centre = [](const Solution<TaylorModel<T>>& f) {
        return Solution<T>{f.z.terms[0].widened(error_term("basis.centre_z", f.z.error)),
                           f.u.terms[0].widened(error_term("basis.centre_u", f.u.error))};
    };
    return fit(at_centre(functions_.first), at_centre(functions_.second), centre);
}

template <class T>
Solution<TaylorModel<T>> Basis<T>::fit(const Solution<T>& first, const Solution<T>& second,
                                       const Solution<T>& value) const {
    const T a = second.u * value.z - second.z * value.u;
    const T b = first.z * value.u - first.u * value.z;
    return {combine(a, functions_.first.z, b, functions_.second.z),
            combine(a, functions_.first.u, b, functions_.second.u)};
}

template class Basis<Complex>;
template class Basis<Model>;

} // namespace fingerproof::wedge
