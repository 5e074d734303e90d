#include "cli/run.hpp"

#include <cstdlib>

int main(int argc, char** argv) {
    // If OpenBLAS is loaded, it then starts no threads, which would only stand idle.
    setenv("OPENBLAS_NUM_THREADS", "1", 1); // NOLINT(concurrency-mt-unsafe)
    return fingerproof::cli::run_words({argv + std::min(argc, 1), argv + argc});
}
