cmake_minimum_required(VERSION 3.21)
project(
  fingerproof
  VERSION 0.3.0
  DESCRIPTION "Saffman-Taylor finger selection in a wedge, with proved error bounds"
  LANGUAGES CXX)

option(FINGERPROOF_PROGRAM "Build the command line" ${PROJECT_IS_TOP_LEVEL})
option(FINGERPROOF_ORACLE "Build fingerproof::oracle, also without the command line" OFF)
option(FINGERPROOF_PYTHON "Build the Python package, in python/ of the build folder" OFF)
option(FINGERPROOF_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(FINGERPROOF_BENCH "Build the programs that bench/run.py times" OFF)
set(FINGERPROOF_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined or thread")
option(FINGERPROOF_MUTATION "Let FINGERPROOF_DROP name an error term to leave out. Only for scripts/mutate" OFF)
option(FINGERPROOF_UNITY "Compile several files at a time. Off, one changed file is built again sooner" ON)
option(FINGERPROOF_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  # The time is spent inside Arb, so -O3 only slows the build.
  string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
endif()

if(FINGERPROOF_SANITIZE)
  add_compile_options(-fsanitize=${FINGERPROOF_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${FINGERPROOF_SANITIZE})
endif()

if(FINGERPROOF_MUTATION)
  add_compile_definitions(FINGERPROOF_MUTATION)
endif()

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
find_package(Arb REQUIRED)
find_package(fmt REQUIRED)
find_package(Threads REQUIRED)

include(cmake/targets.cmake)

set(fmt_target fmt::fmt)
fingerproof_links(FINGERPROOF_FMT_LINKS fmt::fmt "#include <fmt/format.h>\nint main() { return fmt::format(\"{}\", 1).empty(); }")
if(NOT FINGERPROOF_FMT_LINKS)
  set(fmt_target fmt::fmt-header-only)
endif()

configure_file(cmake/version.hpp.in include/fingerproof/version.hpp @ONLY)
file(READ reference_data/L.json stored_limit)
string(JSON stored_limit_mid GET "${stored_limit}" values L mid)
string(JSON stored_limit_rad GET "${stored_limit}" values L rad)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS reference_data/L.json)
configure_file(cmake/stored_limit.hpp.in src/inner/stored_limit.hpp @ONLY)

add_library(fingerproof_library STATIC)
# Without optimisation, the kernels in fixed point are slower than the balls that they replace.
fingerproof_unit(fingerproof_library ball FILES src/ball/*.cpp OPTIONS -O2)
fingerproof_unit(fingerproof_library rigor FILES src/rigor/*.cpp src/inner/*.cpp)
fingerproof_unit(fingerproof_library finger FILES src/wedge/finger/*.cpp src/wedge/singularities/*.cpp
                 src/wedge/surface/*.cpp)
fingerproof_unit(fingerproof_library selection FILES src/wedge/models/*.cpp src/wedge/condition/*.cpp
                 src/wedge/selection/*.cpp src/wedge/folds/*.cpp src/wedge/late_terms/*.cpp)
fingerproof_unit(fingerproof_library existence FILES src/existence/*.cpp EXCEPT "/(wedge|branch)/")
fingerproof_unit(fingerproof_library wedge_existence FILES src/existence/wedge/*.cpp)
fingerproof_unit(fingerproof_library branch_existence FILES src/existence/branch/*.cpp)
add_library(fingerproof::fingerproof ALIAS fingerproof_library)
fingerproof_configure(fingerproof_library)
set_target_properties(fingerproof_library PROPERTIES OUTPUT_NAME fingerproof EXPORT_NAME fingerproof
                                                     POSITION_INDEPENDENT_CODE ON)
target_compile_features(fingerproof_library PUBLIC cxx_std_20)
target_compile_options(fingerproof_library PRIVATE $<$<PLATFORM_ID:Linux>:-fno-semantic-interposition>)
target_include_directories(fingerproof_library PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>"
                                                      "$<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>")
target_link_libraries(fingerproof_library PUBLIC Arb::Arb PRIVATE ${fmt_target} Threads::Threads)

if(FINGERPROOF_ORACLE OR FINGERPROOF_PROGRAM OR FINGERPROOF_TESTS OR FINGERPROOF_PYTHON)
  find_package(nlohmann_json REQUIRED)
  find_package(Iconv REQUIRED)
  add_subdirectory(verify)
  include(cmake/shipped.cmake)
  add_library(fingerproof_oracle STATIC $<TARGET_OBJECTS:fingerproof_solver>)
  fingerproof_unit(fingerproof_oracle kinds FILES src/full/*.cpp src/io/*.cpp src/report/*.cpp src/oracle/claims/*.cpp
                   src/oracle/kinds/*.cpp)
  fingerproof_unit(fingerproof_oracle check FILES src/oracle/curve/*.cpp src/oracle/sheet/*.cpp src/oracle/check/*.cpp)
  fingerproof_unit(fingerproof_oracle table FILES src/oracle/certificate/*.cpp src/oracle/table/*.cpp)
  add_library(fingerproof::oracle ALIAS fingerproof_oracle)
  fingerproof_configure(fingerproof_oracle)
  set_target_properties(fingerproof_oracle PROPERTIES EXPORT_NAME oracle POSITION_INDEPENDENT_CODE ON)
  target_include_directories(fingerproof_oracle PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/verify/include>")
  target_link_libraries(fingerproof_oracle PUBLIC fingerproof_library
                        PRIVATE ${MPC_LIBRARY} ${fmt_target} "$<BUILD_INTERFACE:nlohmann_json::nlohmann_json>"
                                Iconv::Iconv Threads::Threads ${CMAKE_DL_LIBS})
endif()

if(FINGERPROOF_PROGRAM OR FINGERPROOF_TESTS OR FINGERPROOF_PYTHON)
  file(READ reference_data/paper.json paper_json)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS reference_data/paper.json)
  configure_file(cmake/paper_data.hpp.in src/studies/paper_data.hpp @ONLY)

  find_package(CLI11 REQUIRED)
  add_library(fingerproof_commands STATIC)
  fingerproof_unit(fingerproof_commands plot FILES src/plot/*.cpp)
  # These only pass arguments along, and optimising them costs much build time.
  fingerproof_unit(fingerproof_commands commands FILES src/studies/*.cpp src/commands/*.cpp OPTIONS -O0)
  fingerproof_unit(fingerproof_commands cli FILES src/cli/*.cpp EXCEPT "/main\\.cpp$" OPTIONS -O0)
  fingerproof_configure(fingerproof_commands)
  set_target_properties(fingerproof_commands PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_link_libraries(fingerproof_commands PUBLIC fingerproof_oracle fingerproof_verify ${fmt_target}
                                                    nlohmann_json::nlohmann_json Threads::Threads
                                             PRIVATE CLI11::CLI11)
endif()

if(FINGERPROOF_PYTHON)
  add_subdirectory(python)
endif()

if(FINGERPROOF_PROGRAM OR FINGERPROOF_TESTS)
  add_executable(fingerproof src/cli/main.cpp)
  fingerproof_configure(fingerproof)
  target_compile_options(fingerproof PRIVATE -O0)
  target_link_libraries(fingerproof PRIVATE fingerproof_commands)
endif()

if(FINGERPROOF_TESTS)
  enable_testing()
  add_subdirectory(examples)
  fingerproof_warnings(shooting)
  fingerproof_warnings(shooting_test)
  fingerproof_warnings(oracle_test)
  add_subdirectory(tests)
endif()

if(FINGERPROOF_BENCH)
  add_subdirectory(bench)
endif()

# A build that can leave out an error term is never installed.
if(PROJECT_IS_TOP_LEVEL AND NOT FINGERPROOF_MUTATION)
  include(cmake/install.cmake)
endif()
