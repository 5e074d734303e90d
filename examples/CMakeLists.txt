# Also builds on its own, against an installed fingerproof: cmake -S examples -B build-examples
cmake_minimum_required(VERSION 3.21)
project(fingerproof_examples LANGUAGES CXX)

if(NOT TARGET fingerproof::fingerproof)
  find_package(fingerproof 0.1 REQUIRED)
endif()

add_executable(shooting shooting.cpp)
add_executable(shooting_test shooting_test.cpp)
target_link_libraries(shooting_test PRIVATE fingerproof::fingerproof)

if(TARGET fingerproof::oracle)
  add_executable(oracle_test oracle_test.cpp)
  target_link_libraries(oracle_test PRIVATE fingerproof::oracle)
endif()
