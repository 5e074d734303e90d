/// @file
/// The precision to which arithmetic on balls rounds.
#pragma once

namespace fingerproof {

/// Sets this thread's working precision, in bits, until the end of the scope.
///
/// Precision decides how wide a ball becomes, never whether it encloses. The library's computations
/// choose their own; you need this class only for arithmetic on their results. The default is 128.
class WorkingPrecision {
public:
    /// Throws InvalidInput unless the bits are from 2 to 2^24. With FLINT 3 it also throws unless the
    /// thread's floating point rounds to nearest, and so does every computation.
    explicit WorkingPrecision(long bits);
    /// Restores the earlier precision.
    ~WorkingPrecision();
    ///@{
    /// A scope cannot be copied or moved.
    WorkingPrecision(const WorkingPrecision&) = delete;
    WorkingPrecision(WorkingPrecision&&) = delete;
    WorkingPrecision& operator=(const WorkingPrecision&) = delete;
    WorkingPrecision& operator=(WorkingPrecision&&) = delete;
    ///@}

    /// The precision that is in force on this thread.
    [[nodiscard]] static long bits() { return current_; }

private:
    static inline thread_local long current_ = 128;
    long previous_;
};

/// The least number of bits b with 2^-b <= 10^-digits, or one more.
long bits_for_digits(long digits);

} // namespace fingerproof
