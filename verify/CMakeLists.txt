# The floating-point routes. They are built without src/ on the include path and without Arb, so they
# cannot share any numerics with the certified route.
find_package(Boost REQUIRED)

file(GLOB verify_sources CONFIGURE_DEPENDS *.cpp)
add_library(fingerproof_verify STATIC ${verify_sources})
fingerproof_warnings(fingerproof_verify)
target_compile_features(fingerproof_verify PUBLIC cxx_std_20)
target_include_directories(fingerproof_verify PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>")
target_link_libraries(fingerproof_verify PRIVATE Boost::boost ${Arb_MPFR_LIBRARY} ${Arb_GMP_LIBRARY})
