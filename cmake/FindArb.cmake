# Finds Arb with FLINT, MPFR and GMP, and defines the target Arb::Arb.
# From FLINT 3 on, Arb is part of FLINT and has no library of its own.
find_path(Arb_FLINT_INCLUDE_DIR flint/flint.h)
find_path(Arb_MPFR_INCLUDE_DIR mpfr.h)
find_path(Arb_GMP_INCLUDE_DIR gmp.h)
find_library(Arb_FLINT_LIBRARY flint)
find_library(Arb_MPFR_LIBRARY mpfr)
find_library(Arb_GMP_LIBRARY gmp)

set(_arb_includes Arb_FLINT_INCLUDE_DIR Arb_MPFR_INCLUDE_DIR Arb_GMP_INCLUDE_DIR)
set(_arb_libraries Arb_FLINT_LIBRARY Arb_MPFR_LIBRARY Arb_GMP_LIBRARY)
if(NOT EXISTS "${Arb_FLINT_INCLUDE_DIR}/flint/acb.h")
  find_path(Arb_INCLUDE_DIR acb.h PATH_SUFFIXES arb)
  find_library(Arb_LIBRARY NAMES flint-arb arb)
  list(PREPEND _arb_includes Arb_INCLUDE_DIR)
  list(PREPEND _arb_libraries Arb_LIBRARY)
endif()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(
  Arb
  REQUIRED_VARS ${_arb_libraries} ${_arb_includes}
  REASON_FAILURE_MESSAGE "Install FLINT 3, or FLINT 2 with Arb. For the names of the packages, run scripts/install-packages --list.")

if(Arb_FOUND AND NOT TARGET Arb::Arb)
  add_library(Arb::Arb INTERFACE IMPORTED)
  foreach(_arb_variable IN LISTS _arb_includes)
    target_include_directories(Arb::Arb INTERFACE "${${_arb_variable}}")
  endforeach()
  foreach(_arb_variable IN LISTS _arb_libraries)
    target_link_libraries(Arb::Arb INTERFACE "${${_arb_variable}}")
  endforeach()
endif()
