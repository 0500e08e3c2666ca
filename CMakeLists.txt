cmake_minimum_required(VERSION 3.20)
project(freyd VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Constructive homological algebra over computable rings and their localizations")

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" FREYD_TOP_LEVEL)
option(FREYD_BUILD_PROGRAM "Build the freyd program" ${FREYD_TOP_LEVEL})
option(FREYD_BUILD_TESTS "Build the tests and examples" ${FREYD_TOP_LEVEL})
option(FREYD_BUILD_PYTHON "Build the Python package, with a Python that has nanobind" OFF)
option(FREYD_WARNINGS_AS_ERRORS "Treat compiler warnings as errors" OFF)
# Most compile time goes into the headers of Boost and the standard library, which a batch of files reads once.
option(FREYD_UNITY_BUILD "Compile the files of each layer in batches" ON)
set(FREYD_BATCH_SIZE 50 CACHE STRING "The most files in a batch")

if(FREYD_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
  endif()
  # The hot loops are vectorized by hand, so -O3 would only lengthen the build.
  string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(GNUInstallDirs)
include(Layers)
if(FREYD_BUILD_PROGRAM OR FREYD_BUILD_TESTS OR FREYD_BUILD_PYTHON)
  set(FREYD_WITH_PROGRAM ON)
endif()
include(Dependencies)

# Time is spent in the hot folders and in FLINT. Optimizing the rest further would only lengthen the build. The long
# jobs come first, so that no core waits at the end.
freyd_layer(rings -O1 HOT "coefficients|groebner|orderings|resolutions"
            PUBLIC freyd_core PRIVATE FLINT::FLINT $<BUILD_INTERFACE:Eigen3::Eigen>)
if(FREYD_WITH_PROGRAM)
  freyd_layer(vocabulary -O0 HOT dispatch PUBLIC freyd PRIVATE nlohmann_json::nlohmann_json)
endif()
freyd_layer(categories -Og PUBLIC freyd_core)
freyd_layer(core -O1 PUBLIC Boost::headers GMP::GMP PRIVATE TBB::tbb)
freyd_layer(localization -O1 PUBLIC freyd_rings)
freyd_layer(files -O1 PUBLIC freyd_core)
# A sanitizer would see the half of TBB that lies in headers, and miss the half that orders it.
set_source_files_properties(core/parallel/threads.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=thread)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  # Only these two files get wider instructions, and they run only where the processor has them.
  set_source_files_properties(rings/groebner/kernels_avx2.cpp PROPERTIES COMPILE_OPTIONS -mavx2)
  set_source_files_properties(rings/groebner/kernels_avx512.cpp PROPERTIES COMPILE_OPTIONS -mavx512f)
endif()

add_library(freyd INTERFACE)
target_link_libraries(freyd INTERFACE freyd_localization freyd_categories freyd_files)
add_library(freyd::freyd ALIAS freyd)
if(nlohmann_json_FOUND)
  freyd_layer(storage -Og PUBLIC freyd_localization freyd_categories freyd_files
              PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
  target_link_libraries(freyd INTERFACE freyd_storage)
else()
  freyd_expose(storage)
  message(STATUS "Freyd: without nlohmann-json3-dev, save and restore are left out")
endif()
foreach(header freyd.hpp bridges.hpp printing.hpp)
  freyd_expose(${header})
endforeach()

if(FREYD_WITH_PROGRAM)
  freyd_layer(cli -O0 PUBLIC freyd_vocabulary PRIVATE Threads::Threads ${EDIT_LIBRARY})
  # Of the copies of an inline function the linker keeps the first, which must be an optimized one.
  set(FREYD_OPTIMIZED_OBJECTS $<TARGET_OBJECTS:freyd_rings_hot> $<TARGET_OBJECTS:freyd_rings>
      $<TARGET_OBJECTS:freyd_core> $<TARGET_OBJECTS:freyd_localization> $<TARGET_OBJECTS:freyd_files>
      $<TARGET_OBJECTS:freyd_categories> $<TARGET_OBJECTS:freyd_vocabulary_hot>)
  add_executable(freyd_program cli/main.cpp cli/small_blocks.cpp ${FREYD_OPTIMIZED_OBJECTS})
  set_target_properties(freyd_program PROPERTIES OUTPUT_NAME freyd)
  target_compile_definitions(freyd_program PRIVATE FREYD_VERSION="${PROJECT_VERSION}")
  target_link_libraries(freyd_program PRIVATE freyd_cli CLI11::CLI11)
  freyd_warnings(freyd_program)
  set_source_files_properties(cli/main.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-Og>)
endif()

if(FREYD_BUILD_PYTHON)
  add_subdirectory(python)
endif()

if(FREYD_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(examples)
endif()

if(FREYD_TOP_LEVEL)
  foreach(benchmark small_systems small_calls)
    add_executable(freyd_${benchmark} EXCLUDE_FROM_ALL bench/${benchmark}.cpp)
    target_link_libraries(freyd_${benchmark} PRIVATE freyd::freyd)
    freyd_warnings(freyd_${benchmark})
  endforeach()
  include(Install)
endif()
