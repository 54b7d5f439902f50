cmake_minimum_required(VERSION 3.18)
project(vdsim VERSION 0.1.0 LANGUAGES C CXX)

string(COMPARE EQUAL "${PROJECT_SOURCE_DIR}" "${CMAKE_SOURCE_DIR}" standalone)
option(VDSIM_TESTS "Build the tests and benchmarks (needs Check)" ${standalone})
option(VDSIM_INSTALL "Make the rules for cmake --install" ${standalone})
option(VDSIM_WERROR "Treat warnings in the product's source as errors" OFF)
option(VDSIM_SANITIZE "Build with AddressSanitizer and UBSan" OFF)

# Inside another project, vdsim changes no setting of that project's, but is still optimised.
if(standalone)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
elseif(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  add_compile_options(-O2)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

include(GNUInstallDirs)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(SYSTEMC REQUIRED IMPORTED_TARGET systemc)
pkg_check_modules(YAML REQUIRED IMPORTED_TARGET yaml-0.1)
pkg_check_modules(SNDFILE REQUIRED IMPORTED_TARGET sndfile)
pkg_check_modules(PNG REQUIRED IMPORTED_TARGET libpng)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)
pkg_check_modules(CRYPTO REQUIRED IMPORTED_TARGET libcrypto)

if(VDSIM_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -g1)
  add_link_options(-fsanitize=address,undefined)
endif()

add_compile_definitions(_GNU_SOURCE _FILE_OFFSET_BITS=64 VDSIM_VERSION="${PROJECT_VERSION}")
include_directories(${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/sim/include)

# A static library of every source file under FOLDER.
function(vdsim_layer name folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.c ${folder}/*.cpp)
  add_library(${name} STATIC ${sources})
  target_link_libraries(${name} PUBLIC ${ARGN})
  vdsim_warnings(${name})
endfunction()

function(vdsim_warnings name)
  target_compile_options(${name} PRIVATE -Wall -Wextra -Wconversion -Wshadow
    $<$<COMPILE_LANGUAGE:C>:-Wstrict-prototypes -Wmissing-prototypes>
    $<$<BOOL:${VDSIM_WERROR}>:-Werror>)
endfunction()

vdsim_layer(vd_models models)
vdsim_layer(vd_support sim/support vd_models PkgConfig::CRYPTO)
vdsim_layer(vd_signal sim/signal vd_support PkgConfig::SNDFILE PkgConfig::PNG PkgConfig::JANSSON)
vdsim_layer(vd_stream sim/stream vd_support PkgConfig::PNG PkgConfig::SNDFILE PkgConfig::JANSSON m)
vdsim_layer(vd_kernel sim/kernel vd_signal vd_stream PkgConfig::SYSTEMC Threads::Threads)
# libsystemc needs the kernel's sc_main even in a program that makes no board.
target_link_options(vd_kernel INTERFACE LINKER:-u,sc_main)
vdsim_layer(vd_exec sim/exec vd_kernel ${CMAKE_DL_LIBS})
vdsim_layer(vd_scenario sim/scenario vd_exec PkgConfig::YAML)
vdsim_layer(vd_cosim sim/cosim vd_scenario)

file(GLOB command_sources CONFIGURE_DEPENDS tools/vdsim/*.c)
add_executable(vdsim ${command_sources})
target_link_libraries(vdsim PRIVATE vd_scenario vd_kernel vd_signal vd_stream PkgConfig::JANSSON)
vdsim_warnings(vdsim)

# The layers behind vdsim.h, as one shared library that exports nothing else.
set(public_layers vd_cosim vd_scenario vd_exec vd_kernel vd_signal vd_stream vd_support)
add_library(vdsim_library SHARED)
foreach(layer ${public_layers})
  target_sources(vdsim_library PRIVATE $<TARGET_OBJECTS:${layer}>)
endforeach()
target_link_libraries(vdsim_library PRIVATE ${public_layers})
target_link_options(vdsim_library PRIVATE
  LINKER:--version-script=${PROJECT_SOURCE_DIR}/sim/include/exports.map)
set_target_properties(vdsim_library PROPERTIES
  OUTPUT_NAME vdsim LINKER_LANGUAGE CXX VERSION ${PROJECT_VERSION} SOVERSION 0)
add_dependencies(vdsim vdsim_library)

# What `vdsim exec` preloads into users' programs, which are not built with our sanitizers.
file(GLOB shim_sources CONFIGURE_DEPENDS tools/shim/*.c)
add_library(vdsim_shim MODULE ${shim_sources})
target_link_libraries(vdsim_shim PRIVATE Threads::Threads ${CMAKE_DL_LIBS})
target_compile_options(vdsim_shim PRIVATE -fno-sanitize=all -fvisibility=hidden -U_FORTIFY_SOURCE)
target_link_options(vdsim_shim PRIVATE -fno-sanitize=all)
set_target_properties(vdsim_shim PROPERTIES PREFIX "" OUTPUT_NAME vdsim-shim)
vdsim_warnings(vdsim_shim)
add_dependencies(vdsim vdsim_shim)
file(RELATIVE_PATH shim_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/vdsim)
target_compile_definitions(vd_exec PRIVATE
  VDSIM_SHIM_NAME="vdsim-shim.so" VDSIM_SHIM_FROM_BIN="${shim_from_bin}")

# The decoder makes many small calls a line, which are worth inlining across files. The tests link
# the plain code that is kept beside it, as that is far quicker.
if(CMAKE_C_COMPILER_ID STREQUAL "GNU" AND CMAKE_BUILD_TYPE STREQUAL "Release")
  target_compile_options(vd_models PRIVATE -flto -ffat-lto-objects)
  target_link_options(vdsim PRIVATE -flto=auto)
  target_link_options(vdsim_library PRIVATE -flto=auto)
  set(test_link_options -fno-lto)
endif()

# GCC otherwise puts off each sum until its result is needed, and runs out of vector registers.
if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
  file(GLOB twins models/dsp/*avx*.c)
  set_source_files_properties(${twins} PROPERTIES COMPILE_OPTIONS -fno-tree-ter)
endif()

include(cmake/package.cmake)

if(VDSIM_TESTS)
  enable_testing()
  add_subdirectory(testbenches)
  add_subdirectory(examples/driver)
endif()
