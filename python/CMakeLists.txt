# The package is laid out in the folder python of the build tree, where it can be imported and tested.
execute_process(COMMAND "${Python_EXECUTABLE}" -m nanobind --cmake_dir OUTPUT_STRIP_TRAILING_WHITESPACE
                OUTPUT_VARIABLE nanobind_DIR)
find_package(nanobind CONFIG REQUIRED)

set(package "${CMAKE_CURRENT_BINARY_DIR}/freyd")
file(GLOB binding CONFIGURE_DEPENDS binding/*.cpp)
file(GLOB modules CONFIGURE_DEPENDS freyd/*.py freyd/*.pyi freyd/py.typed)
file(MAKE_DIRECTORY "${package}")
foreach(module ${modules})
  get_filename_component(name "${module}" NAME)
  file(CREATE_LINK "${module}" "${package}/${name}" SYMBOLIC)
endforeach()
freyd_expose(python)

nanobind_add_module(_core NB_STATIC NB_SUPPRESS_WARNINGS NOMINSIZE ${binding} ${FREYD_OPTIMIZED_OBJECTS})
set_target_properties(_core PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${package}" UNITY_BUILD ${FREYD_UNITY_BUILD})
target_compile_definitions(_core PRIVATE FREYD_VERSION="${PROJECT_VERSION}")
target_link_libraries(_core PRIVATE freyd_vocabulary Threads::Threads)
# Calls within the library are direct, and meet no other copy of it.
target_link_options(_core PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/binding/exports.map")
freyd_warnings(_core)

set(generated "${package}/_vocabulary.py" "${package}/_vocabulary.pyi")
add_custom_command(OUTPUT ${generated}
                   COMMAND Python::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/write_vocabulary.py" $<TARGET_FILE:freyd_program> "${package}"
                   DEPENDS freyd_program write_vocabulary.py freyd/_habits.py)
add_custom_target(freyd_python ALL DEPENDS _core ${generated})

if(SKBUILD)
  install(TARGETS _core LIBRARY DESTINATION freyd COMPONENT python EXCLUDE_FROM_ALL)
  install(FILES ${generated} DESTINATION freyd COMPONENT python EXCLUDE_FROM_ALL)
  install(TARGETS freyd_program RUNTIME DESTINATION "${SKBUILD_SCRIPTS_DIR}" COMPONENT python EXCLUDE_FROM_ALL)
endif()
