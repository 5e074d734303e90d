# The floating-point routes. They share no numerics with the certified route: of its headers they use only
# errors.hpp, which scripts/check_includes.py enforces. src/studies compares the two.
find_package(Boost REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_library(MPC_LIBRARY mpc REQUIRED)

file(GLOB_RECURSE verify_sources CONFIGURE_DEPENDS *.cpp)
add_library(fingerproof_verify STATIC ${verify_sources})
add_library(fingerproof::verify ALIAS fingerproof_verify)
fingerproof_warnings(fingerproof_verify)
set_target_properties(fingerproof_verify PROPERTIES EXPORT_NAME verify POSITION_INDEPENDENT_CODE ON)
target_compile_features(fingerproof_verify PUBLIC cxx_std_20)
target_include_directories(fingerproof_verify PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>"
                                                     "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>" PRIVATE .)
target_link_libraries(fingerproof_verify PRIVATE "$<BUILD_INTERFACE:Boost::boost>" "$<BUILD_INTERFACE:Eigen3::Eigen>"
                                                 ${MPC_LIBRARY} Arb::Arb fmt::fmt Threads::Threads)
# Eigen is unusably slow without optimisation.
set_source_files_properties(numerics/dense.cpp numerics/least_squares.cpp PROPERTIES COMPILE_OPTIONS -O2)
