/// @file
/// Results with the certificates that `recheck` proves again (docs/certificates.md). Link to
/// fingerproof::oracle.
///
/// Each function computes, and throws, as the one that it names. Its certificate is that of the command that
/// it names.
#pragma once

#include <fingerproof/bifurcation.hpp>
#include <fingerproof/oracle/branches.hpp>
#include <fingerproof/point.hpp>
#include <fingerproof/profile.hpp>
#include <fingerproof/surface.hpp>

#include <filesystem>
#include <memory>

namespace fingerproof::oracle {

struct CertificateData;

/// Claims with their witnesses. Copies share their content.
class Certificate {
public:
    /// For the library's own use. Certificates come from the functions below.
    explicit Certificate(std::shared_ptr<const CertificateData> data) : data_(std::move(data)) {}

    /// The bytes of its file.
    [[nodiscard]] std::string render() const;
    /// Writes them atomically. Throws InvalidInput if the file cannot be written.
    void write(const std::filesystem::path& path) const;

    /// One certificate with the cases of them all. Throws InvalidInput unless there are some, all from one
    /// function and to the same digits.
    static Certificate join(std::vector<Certificate> parts);

private:
    std::shared_ptr<const CertificateData> data_;
};

/// A result, and what proves it again.
template <class Result>
struct Certified {
    Result result;           ///< as from the function that computes it alone
    Certificate certificate; ///< its claims, to the digits of the options
};

/// compute_point; `point`.
Certified<Point> certify_point(const Finger& finger, const Options& options = {});
/// compute_positions of each finger, on threads; `track`.
Certified<std::vector<Positions>> certify_positions(const std::vector<Finger>& fingers,
                                                    const Options& options = {});
/// compute_profile; `profile`.
Certified<std::vector<ProfilePoint>> certify_profile(const Finger& finger, const std::vector<Rational>& xi,
                                                     const Options& options = {});
/// trace_stokes_lines; `stokes`.
Certified<StokesLines> certify_stokes_lines(const Finger& finger, const Options& options = {});
/// continue_along; `continue`.
Certified<std::vector<PathPoint>> certify_path(const Finger& finger, const std::vector<ComplexRational>& path,
                                               const Options& options = {});
/// take_census; `census`.
Certified<std::vector<CountedSingularity>> certify_census(const Finger& finger, const Box& box,
                                                          const Options& options = {});
/// select_widths; `select`.
Certified<Selection> certify_widths(const Wedge& wedge, const SelectionQuery& query,
                                    const Options& options = {});
/// search_folds; `folds`.
Certified<FoldSearch> certify_folds(const Wedge& wedge, const FoldQuery& query = {},
                                    const Options& options = {});
/// find_limit of each wedge, on threads; `limit`.
Certified<std::vector<std::optional<LimitingWidth>>> certify_limits(const std::vector<Wedge>& wedges,
                                                                    const Options& options = {});
/// search_diagram; `diagram`.
Certified<DiagramSearch> certify_diagram(const Wedge& wedge, const DiagramQuery& query = {},
                                         const Options& options = {});
/// inner_limit, or prove_inner_limit if `afresh`; `constant`. L has one digit more than the options'.
Certified<Real> certify_constant(const Options& options = {}, bool afresh = false);
/// prove_finger; `prove`.
Certified<ProvedFinger> certify_finger(const Wedge& wedge, const SurfaceTension& tension, long branch,
                                       const Options& options = {});
/// prove_finger_with_shape; `prove --xi`.
Certified<ProvedFinger> certify_finger_with_shape(const Wedge& wedge, const SurfaceTension& tension,
                                                  long branch, const std::vector<Rational>& xi,
                                                  const Options& options = {});
/// prove_branch; `prove --epsilon-min`.
Certified<ProvedBranch> certify_branch(const Wedge& wedge, const Interval& epsilon, long branch,
                                       const Options& options = {}, const BranchLog& log = {});
/// The same, and it writes the certificate. Until then, the finished pieces are kept beside it, with
/// `.partial` added to its name. A run that finds them there goes on from them, and tells `notify`.
Certified<ProvedBranch> certify_branch_to(const std::filesystem::path& file, const Wedge& wedge,
                                          const Interval& epsilon, long branch, const Options& options = {},
                                          const std::function<void(const std::string&)>& notify = {});
/// prove_fold; `prove --fold`.
Certified<ProvedFold> certify_fold(const Wedge& wedge, long pair, const Options& options = {});

} // namespace fingerproof::oracle
