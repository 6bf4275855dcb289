# The Python package. pip builds it through pyproject.toml. In a checkout the target windtail_python puts it together
# in build/python, from the objects that the program is made of, for the tests.

find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module OPTIONAL_COMPONENTS Development.SABIModule)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_folder OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
set(nanobind_DIR ${nanobind_folder})
set(Python_EXECUTABLE ${Python_EXECUTABLE} PARENT_SCOPE)
set(CMAKE_UNITY_BUILD OFF)
find_package(nanobind CONFIG REQUIRED)

set(package ${CMAKE_CURRENT_BINARY_DIR}/windtail)
nanobind_add_module(windtail_python STABLE_ABI NB_STATIC NB_SUPPRESS_WARNINGS NOMINSIZE
  binding/call.cpp binding/module.cpp binding/read.cpp)
target_link_libraries(windtail_python PRIVATE windtail_commands)
# The templates and the C++ of other modules in the same process must not be mixed up with ours.
file(CONFIGURE OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/exports.map CONTENT "{ global: PyInit__engine; local: *; };\n")
target_link_options(windtail_python PRIVATE LINKER:--version-script=${CMAKE_CURRENT_BINARY_DIR}/exports.map)
set_target_properties(windtail_python PROPERTIES OUTPUT_NAME _engine LIBRARY_OUTPUT_DIRECTORY ${package}
  BUILD_WITH_INSTALL_RPATH ON INSTALL_RPATH_USE_LINK_PATH ON)

file(MAKE_DIRECTORY ${package})
windtail_glob(sources ${CMAKE_CURRENT_SOURCE_DIR}/windtail *.*)
foreach(source IN LISTS sources)
  cmake_path(GET source FILENAME name)
  file(CREATE_LINK ${source} ${package}/${name} SYMBOLIC)
endforeach()
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/configs ${package}/examples SYMBOLIC)

set(for_wheel COMPONENT python EXCLUDE_FROM_ALL)
install(TARGETS windtail_python LIBRARY DESTINATION windtail ${for_wheel})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/configs/ DESTINATION windtail/examples ${for_wheel})

# The terms of the libraries that the wheel carries or was compiled from, as Debian and the CUDA toolkit ship them.
# Boost asks for none beside a binary.
foreach(library IN ITEMS libbz2-1* libcli11-dev libdate-tz* libeigen3-dev libfmt-dev libhwy-dev libssl3*
                         libtbb-dev libtomlplusplus-dev libzip-dev libexpat1 liblzma5 libzstd1 nlohmann-json3-dev)
  file(GLOB terms /usr/share/doc/${library}/copyright)
  string(REGEX MATCH "^[a-z0-9]+" name ${library})
  if(terms)
    list(GET terms 0 terms)
    install(FILES ${terms} DESTINATION windtail/licences RENAME ${name}.txt ${for_wheel})
  endif()
endforeach()
if(WINDTAIL_HAS_CUDA)
  install(FILES ${CUDAToolkit_BIN_DIR}/../EULA.txt DESTINATION windtail/licences RENAME cuda.txt OPTIONAL ${for_wheel})
endif()
