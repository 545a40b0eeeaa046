# The component `bundle`, which setup.py puts inside the Python package. A wheel cannot hold links,
# so each library is installed under its soname alone.
#
# Python opens an empty library that needs the real one. That leaves the choice among the
# glibc-hwcaps folders to glibc's loader, as it is for the command.

file(CONFIGURE OUTPUT generated/loader.c CONTENT "typedef int Empty;\n")
add_library(aeolian-loader MODULE ${PROJECT_BINARY_DIR}/generated/loader.c)
target_link_libraries(aeolian-loader PRIVATE -Wl,--no-as-needed library)
set_target_properties(aeolian-loader PROPERTIES INSTALL_RPATH $ORIGIN)
add_dependencies(product aeolian-loader)
install(TARGETS aeolian COMPONENT bundle EXCLUDE_FROM_ALL)
install(TARGETS aeolian-loader LIBRARY DESTINATION lib COMPONENT bundle EXCLUDE_FROM_ALL)

get_property(libraries GLOBAL PROPERTY AEOLIAN_SHARED_LIBRARIES)
foreach(library ${libraries})
  get_target_property(folder ${library} LIBRARY_OUTPUT_DIRECTORY)
  set_target_properties(${library} PROPERTIES VERSION ${PROJECT_VERSION_MAJOR})
  install(TARGETS ${library} LIBRARY DESTINATION ${folder} NAMELINK_SKIP COMPONENT bundle
          EXCLUDE_FROM_ALL)
endforeach()
