find_package(Catch2 REQUIRED)
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(freyd_tests ${sources})
target_link_libraries(freyd_tests PRIVATE freyd_cli FLINT::FLINT Catch2::Catch2)
target_compile_definitions(freyd_tests PRIVATE FREYD_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# The work is done in the library, so the tests gain nothing from optimization.
target_compile_options(freyd_tests PRIVATE -O0)
set_target_properties(freyd_tests PROPERTIES UNITY_BUILD ${FREYD_UNITY_BUILD} UNITY_BUILD_BATCH_SIZE 6)
set_source_files_properties(main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
freyd_warnings(freyd_tests)

foreach(tag core threads factorization routes interface engine rings localization ore homology spectral resolutions closure operators dmodules program files storage manual)
  add_test(NAME ${tag} COMMAND freyd_tests "[${tag}]" --warn NoAssertions)
endforeach()

file(GLOB worksheets CONFIGURE_DEPENDS worksheets/*.freyd)
foreach(worksheet ${worksheets})
  get_filename_component(name "${worksheet}" NAME_WE)
  add_test(NAME worksheet_${name} COMMAND freyd_program run "${worksheet}")
  add_test(NAME worksheet_${name}_certified COMMAND freyd_program run --certify "${worksheet}")
endforeach()

# These end with status 77 where a peer is not installed.
add_test(NAME process COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/process_test.py" $<TARGET_FILE:freyd_program>)
foreach(peer singular gap)
  add_test(NAME export_${peer} COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/export_test.py"
           $<TARGET_FILE:freyd_program> ${peer})
  set_tests_properties(export_${peer} PROPERTIES SKIP_RETURN_CODE 77)
endforeach()

foreach(peer singular macaulay2 gap)
  add_test(NAME matrices_${peer} COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/peer_matrices_test.py"
           $<TARGET_FILE:freyd_program> ${peer})
  set_tests_properties(matrices_${peer} PROPERTIES SKIP_RETURN_CODE 77)
endforeach()

foreach(subject germs betti primes algebra toolbox server homalg)
  add_test(NAME ${subject} COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/${subject}_test.py"
           $<TARGET_FILE:freyd_program>)
  set_tests_properties(${subject} PROPERTIES SKIP_RETURN_CODE 77)
endforeach()

add_test(NAME layers COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/layers_test.py")
add_test(NAME laws COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/laws/run.py" $<TARGET_FILE:freyd_program>)

if(FREYD_BUILD_PYTHON)
  add_test(NAME python COMMAND Python::Interpreter -B -m pytest -q -rs -p no:cacheprovider "${CMAKE_CURRENT_SOURCE_DIR}/python")
  set_tests_properties(python PROPERTIES ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python" COST 100)
endif()

# scripts/fuzz builds these.
foreach(parser worksheet matrix saved)
  add_executable(fuzz_${parser} EXCLUDE_FROM_ALL fuzz/${parser}.cpp)
  target_link_libraries(fuzz_${parser} PRIVATE freyd_cli -fsanitize=fuzzer)
  freyd_warnings(fuzz_${parser})
endforeach()
