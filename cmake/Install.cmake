# What `cmake --install` and CPack put in place. The installed tree can be moved as a whole.
include(CMakePackageConfigHelpers)

set(data ${CMAKE_INSTALL_DATADIR})
set(pages ${PROJECT_BINARY_DIR}/pages)
install(TARGETS aeolian)
install(FILES ${pages}/aeolian.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${pages}/aeolian DESTINATION ${data}/bash-completion/completions)
install(FILES ${pages}/_aeolian DESTINATION ${data}/zsh/vendor-completions)
install(DIRECTORY docs cases examples TYPE DOC)
install(FILES README.md LICENSE TYPE DOC OPTIONAL)

set_target_properties(library PROPERTIES EXPORT_NAME aeolian)
install(TARGETS library EXPORT aeolian INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/aeolian TYPE INCLUDE)
install(EXPORT aeolian NAMESPACE aeolian:: FILE aeolianConfig.cmake
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/aeolian)
write_basic_package_version_file(aeolianConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/aeolianConfigVersion.cmake
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/aeolian)
file(RELATIVE_PATH to_headers ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/aeolian.pc.in aeolian.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/aeolian.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

# The package python3-aeolian. It has no code to compile, so making it needs no Python.
set(modules lib/python3/dist-packages)
install(DIRECTORY python/aeolian DESTINATION ${modules} COMPONENT python EXCLUDE_FROM_ALL
        PATTERN __pycache__ EXCLUDE PATTERN _bundle EXCLUDE)
file(CONFIGURE OUTPUT generated/METADATA
     CONTENT "Metadata-Version: 2.1\nName: aeolian\nVersion: ${PROJECT_VERSION}\n")
install(FILES ${PROJECT_BINARY_DIR}/generated/METADATA COMPONENT python EXCLUDE_FROM_ALL
        DESTINATION ${modules}/aeolian-${PROJECT_VERSION}.dist-info)
install(FILES LICENSE DESTINATION ${data}/doc/python3-aeolian COMPONENT python EXCLUDE_FROM_ALL)

set(CPACK_GENERATOR DEB)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_COMPONENTS_ALL Unspecified python)
set(CPACK_DEBIAN_UNSPECIFIED_PACKAGE_NAME aeolian)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The aeolian authors")
set(CPACK_PACKAGE_DESCRIPTION
    "An aeroacoustic solver: the aeolian command, its C library and its manual.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "gnuplot-nox | gnuplot")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS gmsh)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS_PRIVATE_DIRS ${PROJECT_BINARY_DIR}/lib/aeolian)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON) # which also has dpkg run ldconfig
set(release ${PROJECT_VERSION})
if(NOT AEOLIAN_PORTABLE)
  set(CPACK_DEBIAN_PACKAGE_RELEASE 0native) # it runs only on processors like this one
  string(APPEND release -0native)
endif()
set(CPACK_DEBIAN_PYTHON_PACKAGE_NAME python3-aeolian)
set(CPACK_DEBIAN_PYTHON_DESCRIPTION "The Python interface of the aeroacoustic solver.")
set(CPACK_DEBIAN_PYTHON_PACKAGE_ARCHITECTURE all)
set(CPACK_DEBIAN_PYTHON_PACKAGE_SECTION python)
set(CPACK_DEBIAN_PYTHON_PACKAGE_SHLIBDEPS OFF)
set(CPACK_DEBIAN_PYTHON_PACKAGE_DEPENDS
    "aeolian (= ${release}), python3 (>= 3.10), python3-numpy, python3-matplotlib")
set(CPACK_DEBIAN_PYTHON_PACKAGE_RECOMMENDS python3-scipy)
file(GLOB CPACK_DEBIAN_PYTHON_PACKAGE_CONTROL_EXTRA cmake/python3-aeolian/*)
include(CPack)
