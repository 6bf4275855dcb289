# The flags that all targets share, and one library of objects for each folder.

add_library(windtail_options INTERFACE)
target_include_directories(windtail_options INTERFACE
  ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/cuda ${PROJECT_BINARY_DIR}/generated)
# Equal bits on every device need every fused multiply-add to be written out.
# Designated initialisers leave the other members at their defaults on purpose.
target_compile_options(windtail_options INTERFACE
  $<$<COMPILE_LANGUAGE:CXX>:-ffp-contract=off -fno-math-errno -Wall -Wextra -Wconversion
                            -Wno-missing-field-initializers $<$<BOOL:${WINDTAIL_WERROR}>:-Werror>>)

# Only what a public header marks as visible leaves the shared library.
target_compile_options(windtail_options INTERFACE
  $<$<COMPILE_LANGUAGE:CXX>:-fvisibility=hidden> $<$<COMPILE_LANGUAGE:CUDA>:-Xcompiler=-fvisibility=hidden>)

if(WINDTAIL_CONTRACTS)
  target_compile_definitions(windtail_options INTERFACE
    $<$<COMPILE_LANGUAGE:CXX>:WINDTAIL_CONTRACTS _GLIBCXX_ASSERTIONS>)
endif()

if(WINDTAIL_COVERAGE)
  # Counters would make the vector kernels far too slow. The scalar kernels are the same source, and have them.
  target_compile_options(windtail_options INTERFACE
    "$<$<NOT:$<BOOL:$<TARGET_PROPERTY:WINDTAIL_VECTORS>>>:--coverage;-fprofile-filter-files=^${PROJECT_SOURCE_DIR}/src/>")
  target_link_options(windtail_options INTERFACE --coverage)
endif()

if(WINDTAIL_SANITIZE)
  # Guards on the stack would keep every vector in memory, which makes the kernels twenty times as slow.
  set(hot $<BOOL:$<TARGET_PROPERTY:WINDTAIL_HOT>>)
  target_compile_options(windtail_options INTERFACE -fsanitize=${WINDTAIL_SANITIZE} -fno-sanitize-recover=all
    -Wno-maybe-uninitialized "$<${hot}:-O1;--param=asan-stack=0;-fno-sanitize=null,alignment,object-size,pointer-overflow>")
  target_link_options(windtail_options INTERFACE -fsanitize=${WINDTAIL_SANITIZE})
endif()

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # It warns of overlap in plain string concatenation (GCC bug 105329).
  target_compile_options(windtail_options INTERFACE $<$<COMPILE_LANGUAGE:CXX>:-Wno-restrict>)
endif()

# Most of a small file's compile time goes to the standard headers, so all targets share them precompiled.
# That needs the same choice of position-independent code in libraries and programs.
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/precompiled.cpp CONTENT "")
add_library(windtail_precompiled OBJECT ${PROJECT_BINARY_DIR}/precompiled.cpp)
target_compile_options(windtail_options INTERFACE $<$<COMPILE_LANGUAGE:CXX>:-fPIC>)
target_link_libraries(windtail_precompiled PRIVATE windtail_options fmt::fmt)
set_target_properties(windtail_precompiled PROPERTIES UNITY_BUILD OFF)
target_precompile_headers(windtail_precompiled PRIVATE
  <algorithm> <atomic> <chrono> <cmath> <filesystem> <functional> <memory> <numeric> <optional> <ranges> <span>
  <string> <variant> <vector> <fmt/format.h>)

function(windtail_use_precompiled target)
  target_link_libraries(${target} PRIVATE fmt::fmt)
  target_precompile_headers(${target} REUSE_FROM windtail_precompiled)
  windtail_mark_unity(${target})
endfunction()

# Only a unit that CMake writes may include a .cpp file.
function(windtail_mark_unity target)
  set_target_properties(${target} PROPERTIES
    UNITY_BUILD_CODE_BEFORE_INCLUDE "// NOLINTNEXTLINE(bugprone-suspicious-include)")
endfunction()

# A folder's files. CMake runs again when the folder changes, which costs less than CONFIGURE_DEPENDS at every build.
function(windtail_glob result folder pattern)
  file(GLOB files ${folder}/${pattern})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${folder})
  set(${result} ${files} PARENT_SCOPE)
endfunction()

# The files of a folder and of the folders in it.
function(windtail_glob_below result folder pattern)
  windtail_glob(all ${folder} ${pattern})
  file(GLOB entries ${folder}/*)
  foreach(entry IN LISTS entries)
    if(IS_DIRECTORY ${entry})
      windtail_glob_below(inner ${entry} ${pattern})
      list(APPEND all ${inner})
    endif()
  endforeach()
  set(${result} ${all} PARENT_SCOPE)
endfunction()

# Makes the objects of these sources a part of the library and of the program.
function(windtail_part name)
  add_library(${name} OBJECT ${ARGN})
  target_link_libraries(${name} PRIVATE windtail_options)
  set_property(GLOBAL APPEND PROPERTY WINDTAIL_OBJECTS $<TARGET_OBJECTS:${name}>)
endfunction()

# A part that runs on the host, and may use any of the libraries. cmake/kernels.cmake builds the kernels.
function(windtail_host_part name)
  list(FILTER ARGN EXCLUDE REGEX "/cpu_kernels\\.cpp$")
  windtail_part(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE windtail_libraries)
  windtail_use_precompiled(${name})
endfunction()
