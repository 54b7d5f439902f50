# Copy this folder to start from. It needs an installed vdsim, and Check.
cmake_minimum_required(VERSION 3.18)
project(driver_example C)

if(NOT TARGET vdsim::library)
  find_package(vdsim REQUIRED)
endif()
find_package(PkgConfig REQUIRED)
pkg_check_modules(CHECK REQUIRED IMPORTED_TARGET check)
enable_testing()

add_library(example_driver STATIC driver.c)

add_executable(test_driver test_driver.c)
target_link_libraries(test_driver PRIVATE example_driver vdsim::library PkgConfig::CHECK)
add_test(NAME examples/driver/api COMMAND test_driver)

add_executable(linux_driver linux_main.c)
target_link_libraries(linux_driver PRIVATE example_driver)
add_test(NAME examples/driver/exec COMMAND vdsim::vdsim exec
  ${CMAKE_CURRENT_SOURCE_DIR}/board.yaml --bus 1 --strict -- $<TARGET_FILE:linux_driver>)
set_tests_properties(examples/driver/exec PROPERTIES PASS_REGULAR_EXPRESSION
  "^channel 0: 625 lines\nchannel 0: no camera\nchannel 2: 525 lines\n$")
