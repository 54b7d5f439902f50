set(receiver_sources ${VDSIM_RTL_DIR}/receiver/bt656_pkg.sv receiver.sv)
set(rtl_options INCLUDE_DIRS ${VDSIM_RTL_DIR} ${VDSIM_RTL_DIR}/receiver)

# Verilator's runtime takes longer to compile than the models do, so they share one. Each model is
# one translation unit.
set(runtime_parts verilated verilated_dpi verilated_threads verilated_timing)
list(TRANSFORM runtime_parts REPLACE ".+" "${VERILATOR_ROOT}/include/\\0.cpp")
add_library(verilator_runtime STATIC ${runtime_parts})
target_include_directories(verilator_runtime SYSTEM PUBLIC
  ${VERILATOR_ROOT}/include ${VERILATOR_ROOT}/include/vltstd)
target_compile_options(verilator_runtime PRIVATE -O0 -fcoroutines)
# Only the scheduler is hot.
set_source_files_properties(${VERILATOR_ROOT}/include/verilated_timing.cpp
  PROPERTIES COMPILE_OPTIONS -O2)
target_compile_definitions(verilator_runtime PRIVATE VL_TIME_CONTEXT)
target_link_libraries(verilator_runtime PUBLIC Threads::Threads)
set_target_properties(verilator_runtime PROPERTIES UNITY_BUILD ON)

function(share_runtime target)
  get_target_property(sources ${target} SOURCES)
  # Sources with flags of their own would stay out of the unit.
  get_target_property(folder ${target} SOURCE_DIR)
  set_property(SOURCE ${sources} DIRECTORY ${folder} PROPERTY COMPILE_FLAGS)
  list(FILTER sources EXCLUDE REGEX "/include/verilated[a-z_]*\\.cpp$")
  set_target_properties(${target} PROPERTIES SOURCES "${sources}"
    UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_link_libraries(${target} PRIVATE verilator_runtime)
  target_compile_definitions(${target} PRIVATE VL_TIME_CONTEXT)
endfunction()

add_executable(rtl_five_chips)
verilate(rtl_five_chips SOURCES ${receiver_sources} five_chips.sv TOP_MODULE five_chips
  PREFIX Vfive_chips ${rtl_options} VERILATOR_ARGS --timing --main)
target_link_libraries(rtl_five_chips PRIVATE vdsim_library)
share_runtime(rtl_five_chips)

add_executable(rtl_in_systemc in_systemc.cpp)
verilate(rtl_in_systemc SYSTEMC SOURCES ${receiver_sources} TOP_MODULE receiver
  PREFIX Vreceiver DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/receiver ${rtl_options})
target_link_libraries(rtl_in_systemc PRIVATE vdsim_library PkgConfig::SYSTEMC)
target_compile_options(rtl_in_systemc PRIVATE -O0)
share_runtime(rtl_in_systemc)
# The linter needs a command for our file, and must not judge Verilator's.
set_source_files_properties(in_systemc.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(rtl_in_systemc SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/receiver)

add_subdirectory(${PROJECT_SOURCE_DIR}/examples/rtl example)
target_compile_options(rtl_example PRIVATE -O0)
share_runtime(rtl_example)

foreach(name manual receivers traces)
  add_executable(rtl_${name} test_${name}.c)
  target_link_libraries(rtl_${name} PRIVATE test_support vdsim_library)
  set_target_properties(rtl_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ..)
  add_dependencies(rtl_${name} vdsim)
  add_test(NAME rtl/${name} COMMAND rtl_${name})
  set_tests_properties(rtl/${name} PROPERTIES LABELS rtl TIMEOUT 600)
endforeach()
target_sources(rtl_receivers PRIVATE session.c)
target_compile_definitions(rtl_receivers PRIVATE BENCH_DIR="${CMAKE_CURRENT_BINARY_DIR}")
add_dependencies(rtl_receivers rtl_five_chips rtl_in_systemc)
