# For the scripts that build, to read with `source`. It suits the bash 3.2 of macOS.

cores=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)}

# CMake does not look in an active conda environment by itself.
if [ -n "${CONDA_PREFIX:-}" ]; then
  export CMAKE_PREFIX_PATH=${CMAKE_PREFIX_PATH:+$CMAKE_PREFIX_PATH:}$CONDA_PREFIX
fi
