# Headers sit beside their sources. Links in the build tree give them their installed names,
# so that <freyd/core/ring.hpp> means the same inside and outside the project.
function(freyd_expose path)
  file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/include/freyd")
  file(CREATE_LINK "${PROJECT_SOURCE_DIR}/${path}" "${PROJECT_BINARY_DIR}/include/freyd/${path}" SYMBOLIC)
endfunction()

function(freyd_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra $<$<BOOL:${FREYD_WARNINGS_AS_ERRORS}>:-Werror>)
endfunction()

function(freyd_compile target)
  set_target_properties(${target} PROPERTIES
    POSITION_INDEPENDENT_CODE ON UNITY_BUILD ${FREYD_UNITY_BUILD} UNITY_BUILD_BATCH_SIZE ${FREYD_BATCH_SIZE})
  target_include_directories(${target} PUBLIC
    "$<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
  target_compile_features(${target} PUBLIC cxx_std_20)
  # A project that fetches this one and names no build type still gets a fast library.
  target_compile_options(${target} PRIVATE $<$<CONFIG:>:-O2> $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
  target_link_libraries(${target} ${ARGN})
  freyd_warnings(${target})
endfunction()

# One static library for each layer, at this level of optimization in a release. The folders after HOT keep the full
# level, as the target freyd_NAME_hot. The remaining arguments go to target_link_libraries.
function(freyd_layer name level)
  cmake_parse_arguments(PARSE_ARGV 2 layer "" "HOT" "")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/${name}/*.cpp")
  list(FILTER sources EXCLUDE REGEX "/cli/(main|small_blocks)\\.cpp$")
  if(layer_HOT)
    set(hot ${sources})
    list(FILTER hot INCLUDE REGEX "/${name}/(${layer_HOT})/[^/]*$")
    list(REMOVE_ITEM sources ${hot})
    add_library(freyd_${name}_hot OBJECT ${hot})
    freyd_compile(freyd_${name}_hot ${layer_UNPARSED_ARGUMENTS})
    list(APPEND sources $<TARGET_OBJECTS:freyd_${name}_hot>)
  endif()
  add_library(freyd_${name} STATIC ${sources})
  freyd_expose(${name})
  set_target_properties(freyd_${name} PROPERTIES EXPORT_NAME ${name})
  freyd_compile(freyd_${name} ${layer_UNPARSED_ARGUMENTS})
  target_compile_options(freyd_${name} PRIVATE $<$<CONFIG:Release>:${level}>)
endfunction()
