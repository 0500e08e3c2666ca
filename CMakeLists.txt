cmake_minimum_required(VERSION 3.20)
project(freyd VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Constructive homological algebra over computable rings and their localizations")

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" FREYD_TOP_LEVEL)
option(FREYD_BUILD_TESTS "Build the tests and examples" ${FREYD_TOP_LEVEL})
option(FREYD_WARNINGS_AS_ERRORS "Treat compiler warnings as errors" OFF)

# Most compile time goes into the headers of Boost and the standard library, which a batch of files reads once.
option(FREYD_UNITY_BUILD "Compile the files of each layer in batches" ON)

if(FREYD_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
  endif()
  # -O3 costs a fifth more build time and gains nothing: the hot loops are vectorized by hand.
  string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(Layers)
find_package(FLINT REQUIRED)
find_package(Boost 1.74 REQUIRED)
find_package(TBB REQUIRED)
find_package(Eigen3 3.3 REQUIRED NO_MODULE)
find_package(Threads REQUIRED)
find_library(EDIT_LIBRARY edit REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

freyd_layer(core PUBLIC Boost::headers GMP::GMP PRIVATE TBB::tbb)
freyd_layer(rings PUBLIC freyd_core PRIVATE FLINT::FLINT $<BUILD_INTERFACE:Eigen3::Eigen>)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  # Only these two files get wider instructions, and they run only where the processor has them.
  set_source_files_properties(rings/groebner/kernels_avx2.cpp PROPERTIES COMPILE_OPTIONS -mavx2)
  set_source_files_properties(rings/groebner/kernels_avx512.cpp PROPERTIES COMPILE_OPTIONS -mavx512f)
endif()
freyd_layer(localization PUBLIC freyd_rings PRIVATE FLINT::FLINT)
freyd_layer(categories PUBLIC freyd_core)

add_library(freyd INTERFACE)
target_link_libraries(freyd INTERFACE freyd_localization freyd_categories)
add_library(freyd::freyd ALIAS freyd)
freyd_expose(freyd.hpp)

freyd_layer(cli PUBLIC freyd PRIVATE FLINT::FLINT nlohmann_json::nlohmann_json Threads::Threads ${EDIT_LIBRARY})
# The interpreter does no mathematics, and its tables take long to optimize.
target_compile_options(freyd_cli PRIVATE $<$<CONFIG:Release>:-O1>)
add_executable(freyd_program cli/main.cpp)
set_target_properties(freyd_program PROPERTIES OUTPUT_NAME freyd)
target_compile_definitions(freyd_program PRIVATE FREYD_VERSION="${PROJECT_VERSION}")
target_link_libraries(freyd_program PRIVATE freyd_cli CLI11::CLI11)
freyd_warnings(freyd_program)

if(FREYD_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(examples)
endif()
