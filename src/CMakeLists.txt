# The layers, from the bottom up. Each is a folder, and includes only those that it stands ON.

windtail_layer(core USES Boost::headers date::date TBB::tbb)
windtail_layer(model SOURCES ${model_sources} ON core USES Eigen3::Eigen)
add_subdirectory(cpu)
windtail_layer(guide ON cpu USES Eigen3::Eigen)
windtail_layer(estimate ON core)
windtail_layer(fit ON model USES Boost::headers Eigen3::Eigen)
windtail_layer(fluid ON cpu USES Eigen3::Eigen)
windtail_layer(farm ON fluid USES Eigen3::Eigen)
windtail_layer(adequacy ON cpu USES Boost::headers Eigen3::Eigen)
windtail_layer(study ON adequacy estimate farm fit guide cpu cuda)
windtail_layer(records ON core USES date::date-tz EXPAT::EXPAT windtail_libzip ZLIB::ZLIB)
windtail_layer(input ON records study USES tomlplusplus::tomlplusplus ${CMAKE_DL_LIBS})
windtail_layer(output ON records study USES Boost::headers nlohmann_json::nlohmann_json)
windtail_layer(report ON output)

target_compile_definitions(windtail_input PRIVATE WINDTAIL_LIBDIR="${CMAKE_INSTALL_LIBDIR}")
target_compile_definitions(windtail_output PRIVATE WINDTAIL_VERSION="${PROJECT_VERSION}")

# The library as its users see it: one file, the public headers, and none of our flags or dependencies.
add_library(windtail_shared SHARED ${PROJECT_BINARY_DIR}/precompiled.cpp)
add_library(windtail::windtail ALIAS windtail_shared)
foreach(layer IN ITEMS core model cpu cuda guide estimate fit fluid farm adequacy study records input output report)
  target_sources(windtail_shared PRIVATE $<TARGET_OBJECTS:windtail_${layer}>)
endforeach()
target_link_libraries(windtail_shared PRIVATE windtail_input windtail_report)
target_include_directories(windtail_shared INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_options(windtail_shared PRIVATE LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map)
set_target_properties(windtail_shared PROPERTIES LINK_DEPENDS ${PROJECT_SOURCE_DIR}/cmake/exports.map)
target_compile_features(windtail_shared INTERFACE cxx_std_20)
set_target_properties(windtail_shared PROPERTIES UNITY_BUILD OFF OUTPUT_NAME windtail EXPORT_NAME windtail
  SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR} LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

windtail_glob(commands cli *.cpp)
add_executable(windtail ${commands})
target_link_libraries(windtail PRIVATE windtail_input windtail_report CLI11::CLI11)
windtail_use_precompiled(windtail)
set_target_properties(windtail PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_dependencies(windtail windtail_shared) # so that whatever built the program can be installed

# Nothing here is hot, and optimising it would add a minute to the build.
foreach(cold IN ITEMS windtail windtail_output windtail_report windtail_study)
  target_compile_options(${cold} PRIVATE -Og)
endforeach()
set_target_properties(windtail_farm windtail_fluid PROPERTIES WINDTAIL_HOT ON) # on Eigen's vectors

if(NOT WINDTAIL_SANITIZE AND NOT WINDTAIL_CONTRACTS) # GCC 12 crashes at -O3 on the reader with checked indices
  target_compile_options(windtail_adequacy PRIVATE -O3)
  target_compile_options(windtail_records PRIVATE -O3)
endif()
