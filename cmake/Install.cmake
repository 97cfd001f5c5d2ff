# cmake --install and cpack: the program, its resources, and the library for outside plug-ins.
include(CMakePackageConfigHelpers)

file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
# One search path for both trees. CMake would pad the build tree's with an empty entry, which is the current folder.
set_target_properties(nearmatch PROPERTIES INSTALL_RPATH "$ORIGIN;$ORIGIN/${bin_to_lib}" BUILD_WITH_INSTALL_RPATH ON)
install(TARGETS nearmatch)
install(TARGETS algorithms EXPORT nearmatch)
install(DIRECTORY algorithms DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/nearmatch FILES_MATCHING PATTERN *.hpp)
install(DIRECTORY configs data plots examples DESTINATION share/nearmatch
        PATTERN __pycache__ EXCLUDE PATTERN external EXCLUDE PATTERN build EXCLUDE)
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/nearmatch)
install(EXPORT nearmatch NAMESPACE nearmatch:: FILE nearmatch-targets.cmake DESTINATION ${package_folder})
write_basic_package_version_file(nearmatch-config-version.cmake COMPATIBILITY AnyNewerVersion)
configure_file(cmake/nearmatch-config.cmake.in nearmatch-config.cmake @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/nearmatch-config.cmake ${PROJECT_BINARY_DIR}/nearmatch-config-version.cmake
        DESTINATION ${package_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The nearmatch maintainers")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What the linker does not see: a library loaded on demand, the plots, and the public headers' one dependency.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libbigwig0, python3-matplotlib, libfmt-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "valgrind, slurm-client")
include(CPack)
