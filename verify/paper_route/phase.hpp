// Omega, of the selection condition S = cos(Im Omega) + exp(Re Omega), by the paper's route.
#pragma once

#include <complex>

namespace fingerproof::verify {

/// In double precision. The real part is very negative where singularity C plays no part.
std::complex<double> selection_exponent(double theta, double lambda, double epsilon, bool published);

/// The lowest lambda from which roots are sought.
double lowest_width(double theta);

} // namespace fingerproof::verify
