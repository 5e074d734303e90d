# The floating-point routes. They share no numerics with the certified route: of its headers they use only
# errors.hpp and two of detail/, which scripts/check_includes.py enforces. src/studies compares the two.
# Only headers of Boost are needed, and some packages of those have no files for CMake.
find_path(Boost_INCLUDE_DIR boost/multiprecision/mpc.hpp HINTS ${Boost_ROOT} ${BOOST_ROOT} ENV Boost_ROOT ENV BOOST_ROOT
          PATH_SUFFIXES include REQUIRED)
find_path(MPC_INCLUDE_DIR mpc.h REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_library(MPC_LIBRARY mpc REQUIRED)

# The oracle needs only the solver of the full problem, and holds a copy of it. The rest is slow to compile.
add_library(fingerproof_solver OBJECT)
# Eigen is unusably slow without optimisation.
fingerproof_unit(fingerproof_solver linear_algebra FILES numerics/blas.cpp numerics/dense.cpp numerics/eigenvalues.cpp
                 numerics/least_squares.cpp OPTIONS -O2)
fingerproof_unit(fingerproof_solver solver FILES numerics/*.cpp full_problem/*.cpp
                 EXCEPT "/(blas|dense|eigenvalues|least_squares|inner_eigenvalues)\\.cpp$")
fingerproof_unit(fingerproof_solver stability FILES stability/*.cpp)
add_library(fingerproof_verify STATIC $<TARGET_OBJECTS:fingerproof_solver>)
fingerproof_unit(fingerproof_verify routes FILES paper_route/*.cpp full_problem/inner_eigenvalues.cpp)
add_library(fingerproof::verify ALIAS fingerproof_verify)
set_target_properties(fingerproof_verify PROPERTIES EXPORT_NAME verify)
foreach(target fingerproof_solver fingerproof_verify)
  fingerproof_warnings(${target})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>"
                                              "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>" PRIVATE .)
  # Boost before 1.81 uses what newer libc++ has removed.
  target_compile_definitions(${target} PRIVATE _LIBCPP_ENABLE_CXX17_REMOVED_UNARY_BINARY_FUNCTION)
  target_include_directories(${target} SYSTEM PRIVATE "${Boost_INCLUDE_DIR}" "${MPC_INCLUDE_DIR}")
  target_link_libraries(${target} PRIVATE "$<BUILD_INTERFACE:Eigen3::Eigen>" ${MPC_LIBRARY} Arb::Arb ${fmt_target}
                                          Threads::Threads ${CMAKE_DL_LIBS})
endforeach()
