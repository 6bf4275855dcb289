# One library from all the folders. Which may include which is checked by tests/cli/layers_test.py.

add_library(windtail_libraries INTERFACE)
target_link_libraries(windtail_libraries INTERFACE
  Boost::headers date::date date::date-tz Eigen3::Eigen EXPAT::EXPAT fmt::fmt nlohmann_json::nlohmann_json TBB::tbb
  tomlplusplus::tomlplusplus windtail_libzip ZLIB::ZLIB ${CMAKE_DL_LIBS} $<$<BOOL:${WINDTAIL_HAS_CUDA}>:CUDA::cudart>)

foreach(layer IN ITEMS records markov core cpu estimate sheet plant scenario benchmark)
  windtail_glob_below(sources ${layer} *.cpp)
  windtail_host_part(windtail_${layer} ${sources})
endforeach()

# A model is found by its folder. Each folder in these two is a unit of its own, so that an edit rebuilds little.
windtail_glob_below(model_sources models *.cpp)
windtail_glob_below(question_sources questions *.cpp)
list(APPEND model_sources ${question_sources})
list(TRANSFORM model_sources REPLACE "/[^/]+$" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  file(GLOB sources ${folder}/*.cpp)
  cmake_path(RELATIVE_PATH folder OUTPUT_VARIABLE name)
  string(MAKE_C_IDENTIFIER windtail_${name} name)
  windtail_host_part(${name} ${sources})
  if(name MATCHES "_sheets$")
    target_compile_options(${name} PRIVATE -Og)
  endif()
endforeach()

target_compile_definitions(windtail_core PRIVATE WINDTAIL_LIBDIR="${CMAKE_INSTALL_LIBDIR}" WINDTAIL_VERSION="${PROJECT_VERSION}")
get_property(objects GLOBAL PROPERTY WINDTAIL_OBJECTS)

# All of it, with its inner headers, for the program, the tests and the benchmarks.
add_library(windtail_static STATIC ${objects})
target_link_libraries(windtail_static PUBLIC windtail_options fmt::fmt PRIVATE windtail_libraries)
set_target_properties(windtail_static PROPERTIES LINKER_LANGUAGE CXX)

# The library as its users see it: one file, the public headers, and none of our flags or dependencies.
add_library(windtail_shared SHARED ${PROJECT_BINARY_DIR}/precompiled.cpp ${objects})
add_library(windtail::windtail ALIAS windtail_shared)
target_link_libraries(windtail_shared PRIVATE windtail_options windtail_libraries)
target_include_directories(windtail_shared INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_options(windtail_shared PRIVATE LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map)
set_target_properties(windtail_shared PROPERTIES LINK_DEPENDS ${PROJECT_SOURCE_DIR}/cmake/exports.map)
target_compile_features(windtail_shared INTERFACE cxx_std_20)
set_target_properties(windtail_shared PROPERTIES UNITY_BUILD OFF OUTPUT_NAME windtail EXPORT_NAME windtail
  SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR} LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# The commands, for the program and for Python's module. They are objects, as nothing refers to one that lists itself.
windtail_glob_below(commands cli *.cpp)
list(FILTER commands EXCLUDE REGEX "/main\\.cpp$")
add_library(windtail_commands OBJECT ${commands})
target_link_libraries(windtail_commands PUBLIC windtail_static PRIVATE CLI11::CLI11)
windtail_use_precompiled(windtail_commands)

add_executable(windtail cli/main.cpp)
target_link_libraries(windtail PRIVATE windtail_commands)
windtail_use_precompiled(windtail)
set_target_properties(windtail PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_dependencies(windtail windtail_shared) # so that whatever built the program can be installed

# Nothing here is hot, and optimising it would add a minute to the build.
foreach(cold IN ITEMS windtail_commands windtail_benchmark windtail_models windtail_questions)
  target_compile_options(${cold} PRIVATE -Og)
endforeach()
target_compile_options(windtail_sheet PRIVATE -O1)
set_target_properties(windtail_markov windtail_models_farm windtail_models_fluid PROPERTIES WINDTAIL_HOT ON) # on Eigen's vectors

if(NOT WINDTAIL_SANITIZE AND NOT WINDTAIL_CONTRACTS) # GCC 12 crashes at -O3 on the reader with checked indices
  target_compile_options(windtail_models_adequacy PRIVATE -O3)
  target_compile_options(windtail_records PRIVATE -O3)
endif()
