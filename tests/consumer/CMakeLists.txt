# Takes windtail from the git repository in WINDTAIL_URL, or else from where it is installed.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

if(WINDTAIL_URL)
  include(FetchContent)
  FetchContent_Declare(windtail GIT_REPOSITORY ${WINDTAIL_URL} GIT_TAG ${WINDTAIL_TAG})
  FetchContent_MakeAvailable(windtail)
else()
  find_package(windtail 0.1 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE windtail::windtail)
