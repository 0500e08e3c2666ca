include(CMakePackageConfigHelpers)

set(package_directory "${CMAKE_INSTALL_LIBDIR}/cmake/freyd")
install(TARGETS freyd freyd_core freyd_rings freyd_localization freyd_categories freyd_files EXPORT freyd)
if(TARGET freyd_storage)
  install(TARGETS freyd_storage EXPORT freyd)
  set(storage_flag "-lfreyd_storage ")
endif()
install(EXPORT freyd NAMESPACE freyd:: FILE freydTargets.cmake DESTINATION "${package_directory}")
if(TARGET freyd_program)
  install(TARGETS freyd_program)
  install(DIRECTORY gap/ DESTINATION "${CMAKE_INSTALL_DATADIR}/gap/pkg/FreydForHomalg")
endif()

# The public headers are those at the top of each layer.
foreach(layer core rings localization categories files storage)
  file(GLOB headers CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/${layer}/*.hpp")
  install(FILES ${headers} DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/freyd/${layer}")
endforeach()
install(FILES core/detail/lazy.hpp DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/freyd/core/detail")
install(FILES freyd.hpp bridges.hpp printing.hpp DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/freyd")
install(FILES README.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC PATTERN CMakeLists.txt EXCLUDE)

write_basic_package_version_file(freydConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/freydConfig.cmake cmake/FindFLINT.cmake "${PROJECT_BINARY_DIR}/freydConfigVersion.cmake"
        DESTINATION "${package_directory}")

# The paths are relative to the file, so that the installed tree can be moved.
file(RELATIVE_PATH pkgconfig_to_include "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(cmake/freyd.pc.in freyd.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/freyd.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Freyd developers")
set(CPACK_PACKAGE_DESCRIPTION "A C++20 library and a worksheet program for modules over localized rings.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libflint-dev, libgmp-dev, libboost-dev, libtbb-dev")
include(CPack)
