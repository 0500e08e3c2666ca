# Headers sit beside their sources. Links in the build tree give them their installed names,
# so that <freyd/core/ring.hpp> means the same inside and outside the project.
function(freyd_expose path)
  file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/include/freyd")
  file(CREATE_LINK "${PROJECT_SOURCE_DIR}/${path}" "${PROJECT_BINARY_DIR}/include/freyd/${path}" SYMBOLIC)
endfunction()

function(freyd_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra $<$<BOOL:${FREYD_WARNINGS_AS_ERRORS}>:-Werror>)
endfunction()

# One static library for each layer. The remaining arguments go to target_link_libraries.
function(freyd_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/${name}/*.cpp")
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(freyd_${name} STATIC ${sources})
  freyd_expose(${name})
  set_target_properties(freyd_${name} PROPERTIES
    EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON UNITY_BUILD ${FREYD_UNITY_BUILD} UNITY_BUILD_BATCH_SIZE ${FREYD_BATCH_SIZE})
  target_include_directories(freyd_${name} PUBLIC
    "$<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
  target_compile_features(freyd_${name} PUBLIC cxx_std_20)
  # A project that fetches this one and names no build type still gets a fast library.
  target_compile_options(freyd_${name} PRIVATE $<$<CONFIG:>:-O2> $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
  target_link_libraries(freyd_${name} ${ARGN})
  freyd_warnings(freyd_${name})
endfunction()
