# How the targets of this project are compiled (docs/building.md).

function(fingerproof_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion
                                           $<$<BOOL:${FINGERPROOF_WERROR}>:-Werror>)
  # A project that builds this one may have -ffast-math or -Ofast among its own flags.
  target_compile_options(${target} PRIVATE -fno-fast-math)
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12\\.")
    target_compile_options(${target} PRIVATE -Wno-restrict) # false alarms in std::string, GCC bug 105329
  endif()
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF CXX_SCAN_FOR_MODULES OFF UNITY_BUILD OFF)
endfunction()

# Gives a target the warnings and the private headers of this project.
function(fingerproof_configure target)
  fingerproof_warnings(${target})
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}/src" "${PROJECT_BINARY_DIR}/src")
endfunction()

# fingerproof_unit(TARGET NAME FILES PATTERN... [EXCEPT REGEX] [OPTIONS FLAG...])
#
# Adds files to a target as one translation unit, so that their headers are parsed, and their templates compiled,
# only once. The patterns are relative to the current folder. CMake's own unity builds name each file by its
# absolute path, which keeps ccache from serving a copy of the tree.
function(fingerproof_unit target name)
  cmake_parse_arguments(PARSE_ARGV 2 unit "" EXCEPT "FILES;OPTIONS")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" ${unit_FILES})
  if(unit_EXCEPT)
    list(FILTER sources EXCLUDE REGEX "${unit_EXCEPT}")
  endif()
  if(FINGERPROOF_UNITY)
    list(TRANSFORM sources REPLACE "^(src/)?(.+)$" "#include \"\\2\" // NOLINT(bugprone-suspicious-include)\n")
    string(JOIN "" content ${sources})
    set(sources "${PROJECT_BINARY_DIR}/units/${name}.cpp")
    file(CONFIGURE OUTPUT "${sources}" CONTENT "${content}" @ONLY)
  endif()
  target_sources(${target} PRIVATE ${sources})
  set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS "${unit_OPTIONS}")
endfunction()

# Whether a program links to a library that was compiled elsewhere. It does not if that was done with another
# standard library, as when Clang is given -stdlib=libc++ on Linux.
include(CheckCXXSourceCompiles)
function(fingerproof_links result library program)
  set(CMAKE_CXX_STANDARD 20)
  set(CMAKE_REQUIRED_LIBRARIES ${library})
  set(CMAKE_REQUIRED_QUIET ON)
  check_cxx_source_compiles("${program}" ${result})
endfunction()
