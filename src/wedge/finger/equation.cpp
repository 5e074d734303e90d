#include "wedge/finger/equation.hpp"

#include "wedge/finger/tangent_step.hpp"

namespace fingerproof::wedge {
namespace {

/// The multiples of `first` and `second`, whose Wronskian is 1, that sum to `value`.
template <class T>
Solution<T> fit(const Solution<T>& first, const Solution<T>& second, const Solution<T>& value) {
    return {second.u * value.z - second.z * value.u, first.z * value.u - first.u * value.z};
}

template <class T>
BasisFunctions<T> basis_functions(const Equation<T>& equation, const Chart& chart, std::size_t terms) {
    if constexpr (std::is_same_v<T, Complex>) {
        if (const std::optional<FixedBasis> basis = fixed_basis(equation, chart, terms)) {
            return {{to_model(basis->first.z), to_model(basis->first.u)},
                    {to_model(basis->second.z), to_model(basis->second.u)}};
        }
    }
    return chart.kind() == Chart::Kind::tangent ? tangent_basis(equation, chart, terms)
                                                : frobenius_basis(equation, chart, terms);
}

} // namespace

template <class T>
Transfer<T>::Transfer(Solution<rigor::Ends<T>> first, Solution<rigor::Ends<T>> second)
    : first_(std::move(first)),
      second_(std::move(second)), from_z_{first_.z.exit * second_.u.entry - second_.z.exit * first_.u.entry,
                                          first_.u.exit * second_.u.entry - second_.u.exit * first_.u.entry},
      from_u_{second_.z.exit * first_.z.entry - first_.z.exit * second_.z.entry,
              second_.u.exit * first_.z.entry - first_.u.exit * second_.z.entry} {}

template <class T>
Solution<T> Transfer<T>::carry(const Solution<T>& entry) const {
    return {from_z_.z * entry.z + from_u_.z * entry.u, from_z_.u * entry.z + from_u_.u * entry.u};
}

template <class T>
Solution<T> Transfer<T>::multiples(const Solution<T>& entry) const {
    return fit<T>({first_.z.entry, first_.u.entry}, {second_.z.entry, second_.u.entry}, entry);
}

template <class T>
Basis<T>::Basis(const Equation<T>& equation, const Chart& chart, std::size_t terms)
    : Basis(basis_functions(equation, chart, terms)) {}

template <class T>
Basis<T>::Basis(BasisFunctions<T> functions)
    : functions_(std::move(functions)), transfer_({ends(functions_.first.z), ends(functions_.first.u)},
                                                  {ends(functions_.second.z), ends(functions_.second.u)}) {}

template <class T>
Solution<TaylorModel<T>> Basis<T>::expand(const Solution<T>& entry) const {
    return combination(transfer_.multiples(entry));
}

template <class T>
Solution<TaylorModel<T>> Basis<T>::expand_from_centre(const Solution<T>& centre) const {
    const auto at_centre = [](const Solution<TaylorModel<T>>& f) {
        return Solution<T>{f.z.terms[0].widened(error_term("basis.centre_z", f.z.error)),
                           f.u.terms[0].widened(error_term("basis.centre_u", f.u.error))};
    };
    return combination(fit(at_centre(functions_.first), at_centre(functions_.second), centre));
}

template <class T>
Solution<TaylorModel<T>> Basis<T>::combination(const Solution<T>& multiples) const {
    const auto& [a, b] = multiples;
    return {combine(a, functions_.first.z, b, functions_.second.z),
            combine(a, functions_.first.u, b, functions_.second.u)};
}

template class Transfer<Complex>;
template class Transfer<Model>;
template class Basis<Complex>;
template class Basis<Model>;

} // namespace fingerproof::wedge
