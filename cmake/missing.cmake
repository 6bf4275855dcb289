# pip cannot install the system's libraries. Its user is told all that is needed at once, and not one library a time.

if(SKBUILD)
  foreach(header IN ITEMS boost/version.hpp CLI/App.hpp date/tz.h Eigen/Core expat.h fmt/format.h hwy/highway.h
                          nlohmann/json.hpp oneapi/tbb.h toml++/toml.h zip.h zlib.h)
    unset(header_folder)
    find_path(header_folder ${header} PATH_SUFFIXES eigen3 NO_CACHE)
    if(NOT header_folder)
      file(STRINGS ${CMAKE_CURRENT_LIST_DIR}/debian-packages.txt packages)
      list(JOIN packages " " packages)
      message(FATAL_ERROR "windtail is compiled from source here, and <${header}> is missing. Install a wheel instead, "
                          "or on Debian and Ubuntu first run as root:\n  apt-get install ${packages}\n")
    endif()
  endforeach()
endif()
