include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/contagium)

install(TARGETS contagium_cli)
install(TARGETS contagium EXPORT contagium-targets)
install(DIRECTORY include/contagium TYPE INCLUDE)
install(DIRECTORY examples DESTINATION ${CMAKE_INSTALL_DATADIR}/contagium)
install(EXPORT contagium-targets NAMESPACE contagium:: DESTINATION ${package_dir})
write_basic_package_version_file(contagium-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/contagium-config.cmake cmake/linked-libraries.cmake
              ${PROJECT_BINARY_DIR}/contagium-config-version.cmake
        DESTINATION ${package_dir})
install(FILES packaging/contagium.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/contagium.bash RENAME contagium
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES LICENSE RENAME copyright TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The contagium authors")
set(CPACK_PACKAGE_DESCRIPTION "A command and a C++ library that say whether a disease is contagious,
how transmissible it is, how big it will get and what control is enough.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "pkgconf, libfmt-dev, libhwy-dev, libnlopt-dev, libmuparser-dev, \
libtomlplusplus-dev, libzip-dev, libexpat1-dev, libcsv-dev")
include(CPack)
