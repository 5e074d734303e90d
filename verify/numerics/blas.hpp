// OpenBLAS, for large matrices, if the machine has it (docs/building.md, "OpenBLAS"). It is loaded when it is
// first needed, since that starts threads and takes as long as a small command.
#pragma once

#include <Eigen/Core>

namespace fingerproof::verify {

using Block = Eigen::Ref<Eigen::MatrixXd>;

/// While one lives, OpenBLAS keeps to the calling thread, so that no digit depends on its threads. The last
/// to end gives the program its own setting back.
class Blas {
public:
    /// For matrices of about this size.
    explicit Blas(Eigen::Index size);
    ~Blas(); // NOLINT(bugprone-exception-escape)
    Blas(const Blas&) = delete;
    Blas(Blas&&) = delete;
    Blas& operator=(const Blas&) = delete;
    Blas& operator=(Blas&&) = delete;

    /// C -= A B. Where OpenBLAS is not used, Eigen does it.
    void subtract_product(Block C, const Eigen::Ref<const Eigen::MatrixXd>& A,
                          const Eigen::Ref<const Eigen::MatrixXd>& B) const;

private:
    struct Library;
    const Library* library_ = nullptr;
};

} // namespace fingerproof::verify
