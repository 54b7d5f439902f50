pkg_check_modules(CHECK REQUIRED IMPORTED_TARGET check)

# The tests are many, so they are compiled and linked the quick way.
add_compile_options(-O1)
add_link_options(${test_link_options})

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_link_libraries(test_support PUBLIC PkgConfig::CHECK m)
target_compile_definitions(test_support PRIVATE
  VDSIM_PROGRAM_DIR="${PROJECT_BINARY_DIR}" VDSIM_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

add_custom_target(unit_tests)

# Each test_*.c under FOLDER is one program, linked with the folder's other C files and ARGN.
function(vdsim_suites folder label)
  file(GLOB_RECURSE helpers CONFIGURE_DEPENDS ${folder}/*.c)
  set(suites ${helpers})
  list(FILTER suites INCLUDE REGEX "/test_[^/]*$")
  list(FILTER helpers EXCLUDE REGEX "/test_[^/]*$")
  if(helpers)
    string(MAKE_C_IDENTIFIER "${folder}_helpers" helper_library)
    add_library(${helper_library} STATIC ${helpers})
    target_link_libraries(${helper_library} PUBLIC test_support ${ARGN})
  endif()
  foreach(suite ${suites})
    file(RELATIVE_PATH name ${CMAKE_CURRENT_SOURCE_DIR} ${suite})
    string(REGEX REPLACE "test_([^/]*)\\.c$" "\\1" name ${name})
    string(MAKE_C_IDENTIFIER ${name} target)
    add_executable(${target} ${suite})
    target_link_libraries(${target} PRIVATE ${helper_library} test_support ${ARGN})
    if(label STREQUAL "command")
      add_dependencies(${target} vdsim)
    else()
      add_dependencies(unit_tests ${target})
    endif()
    add_test(NAME ${name} COMMAND ${target})
    set_tests_properties(${name} PROPERTIES LABELS ${label} TIMEOUT 600)
  endforeach()
endfunction()

vdsim_suites(models unit vd_models vd_signal)
vdsim_suites(sim/support unit vd_support)
vdsim_suites(sim/signal unit vd_signal)
vdsim_suites(sim/stream unit vd_stream)
vdsim_suites(sim/kernel unit vd_kernel)
vdsim_suites(sim/scenario unit vd_scenario)
vdsim_suites(fuzz unit vd_scenario)
vdsim_suites(tools command PkgConfig::JANSSON vdsim_library)

# The same targets under libFuzzer, which needs clang; see `tools/dev fuzz`.
target_compile_definitions(fuzz_helpers PRIVATE VDSIM_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
add_executable(fuzzer EXCLUDE_FROM_ALL fuzz/libfuzzer.c)
target_link_libraries(fuzzer PRIVATE fuzz_helpers -fsanitize=fuzzer)

add_custom_target(benchmarks DEPENDS vdsim)
foreach(name kernels speed quality)
  add_executable(bench_${name} EXCLUDE_FROM_ALL bench/bench_${name}.c)
  target_link_libraries(bench_${name} PRIVATE models_helpers)
  add_dependencies(benchmarks bench_${name})
endforeach()

# The command, with a recorder between the kernel and the chips; see tools/matrix.
add_executable(vdsim_recorder EXCLUDE_FROM_ALL ${command_sources} replay/record.c replay/tape.c)
target_link_libraries(vdsim_recorder PRIVATE $<TARGET_PROPERTY:vdsim,LINK_LIBRARIES>)
target_link_options(vdsim_recorder PRIVATE LINKER:--wrap=vd_catalogue)
add_executable(replay EXCLUDE_FROM_ALL replay/replay.c replay/tape.c)
target_link_libraries(replay PRIVATE vd_models)
