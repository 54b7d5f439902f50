# Copy this folder to start from. It needs an installed vdsim, and Verilator 5.006 or later.
cmake_minimum_required(VERSION 3.18)
project(rtl_example CXX)

if(NOT TARGET vdsim::library)
  find_package(vdsim REQUIRED)
endif()
find_package(verilator REQUIRED HINTS $ENV{VERILATOR_ROOT})
include(CheckCXXCompilerFlag) # verilate() needs it for --timing
enable_testing()

add_executable(rtl_example)
verilate(rtl_example TOP_MODULE testbench PREFIX Vtestbench
  SOURCES ${VDSIM_RTL_DIR}/receiver/bt656_pkg.sv testbench.sv light_meter.sv
  INCLUDE_DIRS ${VDSIM_RTL_DIR} ${VDSIM_RTL_DIR}/receiver
  VERILATOR_ARGS --timing --main)
target_compile_definitions(rtl_example PRIVATE VL_TIME_CONTEXT)
target_link_libraries(rtl_example PRIVATE vdsim::library)

add_test(NAME examples/rtl COMMAND rtl_example WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(examples/rtl PROPERTIES LABELS rtl
  PASS_REGULAR_EXPRESSION "720 pixels, darkest 1[3-9], brightest 23[2-8]")
