# Installation, the CMake package, the pkg-config file and the Debian package.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(libraries fingerproof_library)
if(TARGET fingerproof_oracle)
  list(APPEND libraries fingerproof_oracle fingerproof_verify)
  install(DIRECTORY verify/include/fingerproof TYPE INCLUDE)
endif()
if(TARGET fingerproof)
  install(TARGETS fingerproof)
endif()
install(TARGETS ${libraries} EXPORT fingerproof-targets INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY include/fingerproof "${PROJECT_BINARY_DIR}/include/fingerproof" TYPE INCLUDE)
install(DIRECTORY reference_data DESTINATION "${CMAKE_INSTALL_DATADIR}/fingerproof")
install(DIRECTORY docs examples TYPE DOC)
install(FILES README.md LICENSE CITATION.cff TYPE DOC)

set(package_directory "${CMAKE_INSTALL_LIBDIR}/cmake/fingerproof")
install(EXPORT fingerproof-targets NAMESPACE fingerproof:: DESTINATION "${package_directory}")
configure_package_config_file(cmake/fingerproof-config.cmake.in fingerproof-config.cmake
                              INSTALL_DESTINATION "${package_directory}" PATH_VARS CMAKE_INSTALL_DATADIR)
# A program written against one release works with every later one.
write_basic_package_version_file(fingerproof-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${PROJECT_BINARY_DIR}/fingerproof-config.cmake" "${PROJECT_BINARY_DIR}/fingerproof-config-version.cmake"
              cmake/FindArb.cmake DESTINATION "${package_directory}")

# The pkg-config file finds the prefix from its own place, so it survives `cmake --install --prefix`.
file(RELATIVE_PATH prefix_from_pkgconfig "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_PREFIX}")
get_target_property(arb_libraries Arb::Arb INTERFACE_LINK_LIBRARIES)
list(JOIN arb_libraries " " arb_libraries)
get_target_property(arb_includes Arb::Arb INTERFACE_INCLUDE_DIRECTORIES)
list(REMOVE_ITEM arb_includes ${CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES})
list(TRANSFORM arb_includes PREPEND -I)
list(JOIN arb_includes " " arb_includes)
configure_file(cmake/fingerproof.pc.in fingerproof.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/fingerproof.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
if(TARGET fingerproof_oracle)
  configure_file(cmake/fingerproof-oracle.pc.in fingerproof-oracle.pc @ONLY)
  install(FILES "${PROJECT_BINARY_DIR}/fingerproof-oracle.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The fingerproof developers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# The headers and the static libraries need these; the program does not.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libflint-dev, libfmt-dev, libmpfr-dev, libmpc-dev")
if(Arb_LIBRARY)
  string(APPEND CPACK_DEBIAN_PACKAGE_RECOMMENDS ", libflint-arb-dev")
endif()
include(CPack)
