#include "numerics/blas.hpp"

#include <fingerproof/detail/shared_state.hpp>

#include <cstdlib>
#include <dlfcn.h>
#include <string_view>
#include <utility>

namespace fingerproof::verify {

struct Blas::Library {
    // The arguments of cblas_dgemm.
    void (*multiply)(int, int, int, int, int, int, double, const double*, int, const double*, int, double,
                     double*, int) = nullptr;
    int (*threads)() = nullptr;
    void (*set_threads)(int) = nullptr;

    /// How many use it, and the threads that the program had before them.
    mutable int users = 0;
    mutable int own_threads = 1;

    // Only the build with POSIX threads will do. That without threads may not be called from two at once, and
    // that with OpenMP has no setting of its own.
    static Library load() {
        const char* wish = std::getenv("FINGERPROOF_BLAS"); // NOLINT(concurrency-mt-unsafe)
        void* handle = wish != nullptr && std::string_view(wish) == "0"
                           ? nullptr
                           : dlopen("libopenblas.so.0", RTLD_NOW | RTLD_LOCAL);
        const auto find = [handle]<class Function>(Function*& function, const char* name) {
            // NOLINTNEXTLINE(cppcoreguidelines-pro-type-reinterpret-cast)
            function = handle == nullptr ? nullptr : reinterpret_cast<Function*>(dlsym(handle, name));
            return function != nullptr;
        };
        Library library;
        int (*parallelism)() = nullptr;
        const char* (*configuration)() = nullptr;
        const bool suits = find(parallelism, "openblas_get_parallel") && parallelism() == 1 &&
                           find(configuration, "openblas_get_config") &&
                           std::string_view(configuration()).find("USE64BITINT") == std::string_view::npos &&
                           find(library.multiply, "cblas_dgemm") &&
                           find(library.threads, "openblas_get_num_threads") &&
                           find(library.set_threads, "openblas_set_num_threads");
        return suits ? library : Library();
    }
};

Blas::Blas(Eigen::Index size) {
    constexpr Eigen::Index least_size = 400;
    if (size < least_size) {
        return;
    }
    const detail::Turn<Blas> turn;
    const Library& library = detail::kept([] { return Library::load(); });
    if (library.multiply != nullptr) {
        library_ = &library;
        if (library.users++ == 0) {
            library.own_threads = library.threads();
            library.set_threads(1);
        }
    }
}

// NOLINTNEXTLINE(bugprone-exception-escape): with no flag to watch, waiting for the turn does not throw
Blas::~Blas() {
    if (library_ != nullptr) {
        const auto* flag = std::exchange(detail::watched_flag(), nullptr);
        const detail::Turn<Blas> turn;
        detail::watched_flag() = flag;
        if (--library_->users == 0) {
            library_->set_threads(library_->own_threads);
        }
    }
}

void Blas::subtract_product(Block C, const Eigen::Ref<const Eigen::MatrixXd>& A,
                            const Eigen::Ref<const Eigen::MatrixXd>& B) const {
    constexpr int by_columns = 102;
    constexpr int as_it_is = 111;
    if (library_ == nullptr || C.size() == 0) {
        C.noalias() -= A * B;
        return;
    }
    const auto whole = [](Eigen::Index count) { return static_cast<int>(count); };
    library_->multiply(by_columns, as_it_is, as_it_is, whole(C.rows()), whole(C.cols()), whole(A.cols()), -1,
                       A.data(), whole(A.outerStride()), B.data(), whole(B.outerStride()), 1, C.data(),
                       whole(C.outerStride()));
}

} // namespace fingerproof::verify
