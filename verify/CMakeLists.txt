# The floating-point routes. They share no numerics with the certified route: of its headers they use only
# errors.hpp and detail/interrupt.hpp, which scripts/check_includes.py enforces. src/studies compares the two.
find_package(Boost REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_library(MPC_LIBRARY mpc REQUIRED)

# The oracle needs only the solver of the full problem, and holds a copy of it. The rest is slow to compile.
file(GLOB solver_sources CONFIGURE_DEPENDS numerics/*.cpp full_problem/*.cpp)
file(GLOB route_sources CONFIGURE_DEPENDS paper_route/*.cpp)
list(FILTER solver_sources EXCLUDE REGEX "/inner_eigenvalues\\.cpp$")
add_library(fingerproof_solver OBJECT ${solver_sources})
add_library(fingerproof_verify STATIC ${route_sources} full_problem/inner_eigenvalues.cpp $<TARGET_OBJECTS:fingerproof_solver>)
add_library(fingerproof::verify ALIAS fingerproof_verify)
set_target_properties(fingerproof_verify PROPERTIES EXPORT_NAME verify)
foreach(target fingerproof_solver fingerproof_verify)
  fingerproof_warnings(${target})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>"
                                              "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>" PRIVATE .)
  target_link_libraries(${target} PRIVATE "$<BUILD_INTERFACE:Boost::boost>" "$<BUILD_INTERFACE:Eigen3::Eigen>" ${MPC_LIBRARY}
                                          Arb::Arb fmt::fmt Threads::Threads)
endforeach()
# Eigen is unusably slow without optimisation.
set_source_files_properties(numerics/dense.cpp numerics/least_squares.cpp PROPERTIES COMPILE_OPTIONS -O2)
