# Each tests/unit/*/test_*.c is a cmocka program, and each tests/cli/*.sh drives the command.
enable_testing()

file(GLOB_RECURSE unit_tests CONFIGURE_DEPENDS tests/unit/test_*.c)
foreach(source ${unit_tests})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} internals cmocka)
  add_test(NAME ${name} COMMAND ${name})
  list(APPEND tests ${name})
endforeach()

file(GLOB command_tests CONFIGURE_DEPENDS tests/cli/*.sh)
foreach(script ${command_tests})
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME cli_${name} COMMAND bash ${script})
  list(APPEND tests cli_${name})
endforeach()

# Tests run side by side, so each has one thread unless it asks for more; then it keeps them all.
set_tests_properties(${tests} PROPERTIES TIMEOUT 900 SKIP_RETURN_CODE 77 ENVIRONMENT
  "AEOLIAN=$<TARGET_FILE:aeolian>;AEOLIAN_ROOT=${PROJECT_SOURCE_DIR};OMP_NUM_THREADS=1;OMP_DYNAMIC=false;OMP_WAIT_POLICY=passive")

# The Python package, on this build's library. Python cannot load a sanitized one.
set(AEOLIAN_PYTHON /usr/bin/python3 CACHE FILEPATH "The interpreter for the Python package's tests")
if(NOT AEOLIAN_SANITIZE AND NOT AEOLIAN_FUZZ AND EXISTS ${AEOLIAN_PYTHON})
  add_test(NAME python COMMAND ${AEOLIAN_PYTHON} -B -m pytest -q WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(python PROPERTIES TIMEOUT 900 ENVIRONMENT
    "AEOLIAN=$<TARGET_FILE:aeolian>;AEOLIAN_LIBRARY=$<TARGET_SONAME_FILE:library>")
endif()

# Benchmarks in C are built on request: ninja -C build bench_NAME.
file(GLOB benchmarks CONFIGURE_DEPENDS tests/bench/*.c)
foreach(source ${benchmarks})
  get_filename_component(name ${source} NAME_WE)
  string(REGEX REPLACE "^(bench_)?(.+)" "bench_\\2" name ${name})
  add_executable(${name} EXCLUDE_FROM_ALL ${source})
  target_link_libraries(${name} internals)
endforeach()

# So are the programs that the validation scripts need: ninja -C build NAME.
file(GLOB validators CONFIGURE_DEPENDS tests/validation/*.c)
foreach(source ${validators})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} EXCLUDE_FROM_ALL ${source})
  target_link_libraries(${name} internals)
endforeach()
