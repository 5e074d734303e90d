// The list of kinds. Each is defined in the file of its name, but `unstable` in that of `stability`, and
// `proved_shape` in that of `shape`.
#pragma once

#include <fingerproof/detail/shared_state.hpp>

#include "oracle/claims/kind.hpp"

namespace fingerproof::oracle {

const Kind& positions_kind(TensionParameter parameter = TensionParameter::epsilon);
const Kind& point_kind(TensionParameter parameter = TensionParameter::epsilon);
const Kind& profile_kind(TensionParameter parameter = TensionParameter::epsilon);
const Kind& stokes_kind(TensionParameter parameter = TensionParameter::epsilon);
const Kind& select_kind(TensionParameter parameter = TensionParameter::epsilon);
const Kind& folds_kind(TensionParameter parameter = TensionParameter::epsilon);
const Kind& shape_kind(TensionParameter parameter = TensionParameter::epsilon);
const Kind& prove_kind(TensionParameter parameter = TensionParameter::epsilon);
const Kind& proved_shape_kind(TensionParameter parameter = TensionParameter::epsilon);
const Kind& proved_branch_kind(TensionParameter parameter = TensionParameter::epsilon);
const Kind& proved_fold_kind(TensionParameter parameter = TensionParameter::epsilon);
const Kind& stability_kind(TensionParameter parameter = TensionParameter::epsilon);
const Kind& unstable_kind(TensionParameter parameter = TensionParameter::epsilon);
const Kind& onset_kind(TensionParameter parameter = TensionParameter::epsilon);
const Kind& limit_kind(TensionParameter parameter = TensionParameter::epsilon);
const Kind& constant_kind(TensionParameter parameter = TensionParameter::epsilon);
const Kind& terms_kind(TensionParameter parameter = TensionParameter::epsilon);
const Kind& census_kind(TensionParameter parameter = TensionParameter::epsilon);
const Kind& continue_kind(TensionParameter parameter = TensionParameter::epsilon);

/// Of two that serve a file's columns equally well, `check` takes the earlier.
inline constexpr std::array kind_list{positions_kind,    point_kind,         profile_kind,    stokes_kind,
                                      select_kind,       folds_kind,         shape_kind,      prove_kind,
                                      stability_kind,    unstable_kind,      onset_kind,      limit_kind,
                                      constant_kind,     terms_kind,         census_kind,     continue_kind,
                                      proved_shape_kind, proved_branch_kind, proved_fold_kind};

/// Every form of every kind.
const std::vector<const Kind*>& all_kinds();

/// Throws InvalidInput, listing the kinds that have tables.
const Kind& kind_named(std::string_view name, TensionParameter parameter = TensionParameter::epsilon);
/// `positions, point, ...`.
std::string names_of_tables();

/// The one object of a kind's type, or of its form for a parameter if its constructor takes one.
template <class Type>
const Kind& instance_of([[maybe_unused]] TensionParameter parameter) {
    if constexpr (std::is_constructible_v<Type, TensionParameter>) {
        const auto& forms = detail::kept([] {
            std::vector<std::unique_ptr<Type>> all;
            all.reserve(all_tension_parameters.size());
            for (const TensionParameter each : all_tension_parameters) {
                all.push_back(std::make_unique<Type>(each));
            }
            return all;
        });
        return *forms.at(static_cast<std::size_t>(parameter));
    } else {
        return *detail::kept([] { return std::make_unique<Type>(); });
    }
}

} // namespace fingerproof::oracle
