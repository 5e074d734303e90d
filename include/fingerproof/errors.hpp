/// @file
/// The two ways in which a call can decline to return a result.
#pragma once

#include <stdexcept>

namespace fingerproof {

/// An argument is malformed, outside the domain or past a size limit. Thrown before the work starts.
class InvalidInput : public std::invalid_argument {
public:
    using std::invalid_argument::invalid_argument;
};

/// A proof did not close within the limits on precision and work. The message gives the reason.
class CertificationError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

} // namespace fingerproof
