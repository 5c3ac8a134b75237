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
