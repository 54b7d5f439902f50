# What other projects see of vdsim: its targets, `cmake --install`, and the Debian package.

add_library(vdsim::library ALIAS vdsim_library)
add_executable(vdsim::vdsim ALIAS vdsim)
set_target_properties(vdsim_library PROPERTIES EXPORT_NAME library)
target_include_directories(vdsim_library INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/sim/include>)
include(${CMAKE_CURRENT_LIST_DIR}/vdsim-tests.cmake)
set(VDSIM_RTL_DIR ${PROJECT_SOURCE_DIR}/rtl_stubs CACHE INTERNAL "The SystemVerilog stubs")

# The command and the library look for the shim beside themselves, so an enclosing project's output
# folders must not part them.
set_target_properties(vdsim vdsim_library vdsim_shim PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_dependencies(vdsim_library vdsim_shim)

if(NOT VDSIM_INSTALL)
  return()
endif()

install(TARGETS vdsim vdsim_library EXPORT vdsim-targets
  INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(TARGETS vdsim_shim DESTINATION ${CMAKE_INSTALL_LIBDIR}/vdsim)
install(DIRECTORY sim/include/ TYPE INCLUDE FILES_MATCHING PATTERN "*.h" PATTERN "*.hpp")

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/vdsim)
configure_package_config_file(cmake/vdsim-config.cmake.in vdsim-config.cmake
  INSTALL_DESTINATION ${package_folder} PATH_VARS CMAKE_INSTALL_DATADIR)
write_basic_package_version_file(vdsim-config-version.cmake COMPATIBILITY SameMajorVersion
  ARCH_INDEPENDENT)
install(EXPORT vdsim-targets NAMESPACE vdsim:: DESTINATION ${package_folder})
install(FILES ${PROJECT_BINARY_DIR}/vdsim-config.cmake
  ${PROJECT_BINARY_DIR}/vdsim-config-version.cmake cmake/vdsim-tests.cmake
  DESTINATION ${package_folder})

# Relative to the .pc file, so that `cmake --install --prefix` and moving the folder both work.
file(RELATIVE_PATH headers_from_pc
  ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/vdsim.pc.in vdsim.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/vdsim.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(data_folder ${CMAKE_INSTALL_DATADIR}/vdsim)
install(DIRECTORY examples rtl_stubs vectors DESTINATION ${data_folder})
install(FILES docs/scenario.schema.json DESTINATION ${data_folder})
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
# The manual links to these two folders, which lie beside it in the source tree.
file(RELATIVE_PATH data_from_docs ${CMAKE_INSTALL_FULL_DOCDIR} ${CMAKE_INSTALL_FULL_DATADIR}/vdsim)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/doc-links)
foreach(name examples vectors)
  file(CREATE_LINK ${data_from_docs}/${name} ${PROJECT_BINARY_DIR}/doc-links/${name} SYMBOLIC)
endforeach()
install(DIRECTORY ${PROJECT_BINARY_DIR}/doc-links/ DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES tools/vdsim/completion.bash RENAME vdsim
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

if(NOT CMAKE_CROSSCOMPILING)
  add_custom_command(TARGET vdsim POST_BUILD VERBATIM BYPRODUCTS vdsim.1
    COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:vdsim> -DVERSION=${PROJECT_VERSION}
      -DOUTPUT=${PROJECT_BINARY_DIR}/vdsim.1 -P ${CMAKE_CURRENT_LIST_DIR}/man-page.cmake)
  install(FILES ${PROJECT_BINARY_DIR}/vdsim.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

if(standalone)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The vdsim maintainers")
  set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "simulator of analog video decoder chips")
  set(CPACK_PACKAGE_DESCRIPTION
    "Runs firmware against models of CVBS and AHD decoders, and gives the bytes\non their ports.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "check, i2c-tools, libsystemc-dev, verilator")
  include(CPack)
endif()
