find_package(Catch2 REQUIRED)

add_library(fingerproof_test_support STATIC support/testing.cpp)
fingerproof_configure(fingerproof_test_support)
target_include_directories(fingerproof_test_support PUBLIC .)
# The tests' own code takes no time to run, and optimising it doubles the time to build.
target_compile_options(fingerproof_test_support PUBLIC -O0)
target_link_libraries(fingerproof_test_support PUBLIC fingerproof_library fmt::fmt Catch2::Catch2WithMain)

add_library(fingerproof_program_support STATIC support/program.cpp)
fingerproof_configure(fingerproof_program_support)
target_compile_definitions(fingerproof_program_support PUBLIC FINGERPROOF_PROGRAM="$<TARGET_FILE:fingerproof>"
                                                              FINGERPROOF_SOURCE="${PROJECT_SOURCE_DIR}")
target_link_libraries(fingerproof_program_support PUBLIC fingerproof_test_support fingerproof_commands)

# The tests of single error terms are one quick program, which scripts/mutate runs once for each term.
file(GLOB_RECURSE bounds_sources CONFIGURE_DEPENDS bounds.cpp)
add_executable(test_bounds ${bounds_sources})
fingerproof_configure(test_bounds)
target_link_libraries(test_bounds PRIVATE fingerproof_test_support)
add_test(NAME bounds COMMAND test_bounds)

# Each other file is one program, and one CTest test. It depends only on what it includes, so that the sanitizers
# need not build the command line.
file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *.cpp)
list(FILTER test_sources EXCLUDE REGEX "/bounds\\.cpp$|/support/[a-z]+\\.cpp$")
foreach(source IN LISTS test_sources)
  get_filename_component(name "${source}" NAME_WE)
  add_executable(test_${name} "${source}")
  fingerproof_configure(test_${name})
  file(STRINGS "${source}" includes REGEX "^#include")
  if(NOT includes MATCHES "support/testing")
    target_link_libraries(test_${name} PRIVATE fingerproof_program_support)
    add_dependencies(test_${name} fingerproof)
  elseif(includes MATCHES "fingerproof/verify/")
    target_link_libraries(test_${name} PRIVATE fingerproof_test_support fingerproof_oracle fingerproof_verify)
    target_include_directories(test_${name} PRIVATE "${PROJECT_SOURCE_DIR}/verify")
  else()
    target_link_libraries(test_${name} PRIVATE fingerproof_test_support fingerproof_oracle Threads::Threads)
  endif()
  add_test(NAME ${name} COMMAND test_${name})
endforeach()
# The longest start first.
set_tests_properties(routes solver narrow_wedges PROPERTIES COST 100)
