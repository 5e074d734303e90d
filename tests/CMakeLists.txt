find_package(Catch2 REQUIRED)

add_library(fingerproof_test_support STATIC support/testing.cpp support/program.cpp)
fingerproof_configure(fingerproof_test_support)
target_include_directories(fingerproof_test_support PUBLIC .)
target_compile_definitions(fingerproof_test_support PUBLIC FINGERPROOF_PROGRAM="$<TARGET_FILE:fingerproof>"
                                                           FINGERPROOF_SOURCE="${PROJECT_SOURCE_DIR}")
# The tests' own code takes no time to run, and optimising it doubles the time to build.
target_compile_options(fingerproof_test_support PUBLIC -O0)
target_link_libraries(fingerproof_test_support PUBLIC fingerproof_commands Catch2::Catch2WithMain)

# Each file is one program, and one CTest test.
file(GLOB test_sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS test_sources)
  get_filename_component(name "${source}" NAME_WE)
  add_executable(test_${name} "${source}")
  fingerproof_configure(test_${name})
  target_link_libraries(test_${name} PRIVATE fingerproof_test_support)
  add_dependencies(test_${name} fingerproof)
  add_test(NAME ${name} COMMAND test_${name})
endforeach()
# The longest start first.
set_tests_properties(routes full_problem PROPERTIES COST 100)
