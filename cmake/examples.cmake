# Writes the files of configs/ as C++ literals, so that an installed program needs no checkout.

windtail_glob(example_files configs *)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${example_files})
set(example_literals "")
foreach(file IN LISTS example_files)
  cmake_path(GET file FILENAME name)
  string(REGEX REPLACE "\\.toml$" "" name ${name})
  if(file MATCHES "\\.(toml|csv|m|mtx)$")
    file(READ ${file} text)
    string(APPEND example_literals "{\"${name}\", R\"example(${text})example\"},\n")
  endif()
endforeach()
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/examples.inc CONTENT "@example_literals@" @ONLY)
