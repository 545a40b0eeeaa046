# The command, the shared library, and the pages that the command prints for itself.
#
# In a portable x86-64 build the numerics are compiled three times. The command is then only a
# main in front of a private library, and glibc's loader takes that library, like the public one,
# from the glibc-hwcaps folder that suits the processor.

function(add_shared name file folder)
  add_library(${name} SHARED)
  target_link_libraries(${name} PRIVATE ${ARGN})
  target_link_options(${name} PRIVATE LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map)
  set_target_properties(${name} PROPERTIES OUTPUT_NAME ${file} VERSION ${PROJECT_VERSION}
                        SOVERSION ${PROJECT_VERSION_MAJOR} LIBRARY_OUTPUT_DIRECTORY lib/${folder})
  add_dependencies(product ${name})
  set_property(GLOBAL APPEND PROPERTY AEOLIAN_SHARED_LIBRARIES ${name})
  if(NOT name STREQUAL "library")
    install(TARGETS ${name} LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/${folder} NAMELINK_SKIP)
  endif()
endfunction()

add_custom_target(product ALL DEPENDS aeolian pages/aeolian.1 pages/aeolian pages/_aeolian)
add_executable(aeolian app/cli/main.c)
add_shared(library aeolian "" kernels frame)

if(AEOLIAN_PORTABLE AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  add_shared(program aeolian-program aeolian kernels frame commands)
  foreach(level v3 v4)
    add_objects(kernels_${level} ${kernel_sources})
    target_compile_options(kernels_${level} PRIVATE -march=x86-64-${level} -mprefer-vector-width=512)
    set(folder glibc-hwcaps/x86-64-${level})
    add_shared(library_${level} aeolian ${folder} kernels_${level} frame)
    add_shared(program_${level} aeolian-program aeolian/${folder} kernels_${level} frame commands)
    add_dependencies(aeolian program_${level})
  endforeach()
  target_link_libraries(aeolian PRIVATE program)
  file(RELATIVE_PATH to_libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  set_target_properties(aeolian PROPERTIES INSTALL_RPATH $ORIGIN/${to_libraries}/aeolian)
else()
  target_link_libraries(aeolian PRIVATE commands internals)
endif()

file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/pages)
add_custom_command(OUTPUT pages/aeolian.1 pages/aeolian pages/_aeolian DEPENDS aeolian
  COMMAND aeolian manual man > pages/aeolian.1
  COMMAND aeolian manual bash > pages/aeolian
  COMMAND aeolian manual zsh > pages/_aeolian)

# Rewrites the two reference pages after a change to a key or a command.
add_custom_target(docs WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
  COMMAND aeolian manual keys > docs/reference/case-keys.md
  COMMAND aeolian manual commands > docs/reference/commands.md)
