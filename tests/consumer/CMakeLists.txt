cmake_minimum_required(VERSION 3.20)
project(consumer CXX)

if(FREYD_URL)
  include(FetchContent)
  FetchContent_Declare(freyd GIT_REPOSITORY "${FREYD_URL}" GIT_TAG "${FREYD_COMMIT}")
  FetchContent_MakeAvailable(freyd)
else()
  find_package(freyd 0.1 REQUIRED)
endif()

add_executable(local_system local_system.cpp)
target_link_libraries(local_system PRIVATE freyd::freyd)
