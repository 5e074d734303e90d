// Both selection conditions against the full problem, as epsilon falls (docs/findings.md).
#pragma once

#include <fingerproof/selection.hpp>
#include <fingerproof/verify/full_problem.hpp>

#include "plot/svg.hpp"

namespace fingerproof::studies {

/// How far a model's root on the same branch is from a solution of the full problem.
struct ModelError {
    Real lambda;  ///< the model's root
    double phase; ///< the difference in Im chi_1 / epsilon, full less model
};

/// Nothing if the model has no such branch at this epsilon.
std::optional<ModelError> model_error(const Wedge& wedge, const Rational& epsilon,
                                      const verify::FullSolution& full, SelectionModel model,
                                      const Options& options);

struct ConvergenceCase {
    Wedge wedge;
    Rational epsilon;
    verify::FullSolution full;
    std::optional<ModelError> derived;
    std::optional<ModelError> published;
    /// Im k_1 epsilon^(4/7): the derived model's phase error, as the first correction predicts it.
    double predicted_phase;
};

/// For each wedge and epsilon, takes the branch nearest to one fixed width, well above lambda_lim.
std::vector<ConvergenceCase> measure_convergence(const std::vector<Wedge>& wedges,
                                                 const std::vector<Rational>& epsilon,
                                                 const Options& options);

/// The phase error of a model, or what is left of the derived one when the prediction is taken away.
enum class Residual { derived, published, corrected };

std::string name_of(Residual residual);

/// The p for which a wedge's residuals are best fitted by a multiple of epsilon^p, over its smaller half of
/// epsilon.
std::optional<double> observed_order(const std::vector<ConvergenceCase>& cases, const Wedge& wedge,
                                     Residual residual);

io::Plot plot_model_errors(const std::vector<ConvergenceCase>& cases);

} // namespace fingerproof::studies
