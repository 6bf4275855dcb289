find_package(GTest CONFIG QUIET)
find_program(WINDTAIL_TEST_PYTHON python3 HINTS /usr/bin) # the system's own sees the packages that scripts/test installs
if(NOT GTest_FOUND)
  return()
endif()

# The folders mirror those of src.
windtail_glob_below(sources ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
windtail_glob(support support *.cpp)
add_executable(windtail_tests ${sources} ${support})
add_dependencies(windtail_tests windtail)
target_link_libraries(windtail_tests PRIVATE
  windtail_static windtail_libzip Eigen3::Eigen ZLIB::ZLIB GTest::gmock GTest::gtest_main)
target_include_directories(windtail_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(windtail_tests PRIVATE WINDTAIL_CONFIGS="${PROJECT_SOURCE_DIR}/configs")
target_compile_options(windtail_tests PRIVATE -Og)
set_target_properties(windtail_tests PROPERTIES UNITY_BUILD_BATCH_SIZE 8)
windtail_mark_unity(windtail_tests)
target_precompile_headers(windtail_tests PRIVATE <gmock/gmock.h> <filesystem> <fstream> <random>)
if(TARGET CUDA::curand)
  target_link_libraries(windtail_tests PRIVATE CUDA::curand)
  target_compile_definitions(windtail_tests PRIVATE WINDTAIL_HAS_CURAND)
endif()

# Built here so that the compiler and the linter see them; scripts/fuzz and .ci/run link them.
add_library(windtail_unlinked OBJECT consumer/main.cpp fuzz/network.cpp fuzz/records.cpp fuzz/workbook.cpp)
target_include_directories(windtail_unlinked PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(windtail_unlinked PRIVATE windtail_options ZLIB::ZLIB)
set_target_properties(windtail_unlinked PROPERTIES UNITY_BUILD OFF)
add_dependencies(windtail_tests windtail_unlinked)

include(GoogleTest)
# Those labelled slow are statistics over code that quicker tests reach too, and are not run under the sanitizers.
set(slow "*Covers*:*OnRandom*:*StaysUnbiased*:*NotMonotone*:*FoundByWaiting*:Place.Moves*:*Same*InEachLayout/*"
  "*PapersTable2:FitFarm.Recovers*:GridRisk.Independent*:Guided.GivesTheExact*:*EndsAtItsLimit*:*MisleadingTable*"
  "RareYears.*:*CutsIntoSlices/*:*AndInSlices/*:Steering.GivesWay*:*EveryKernel*")
list(JOIN slow ":" slow)
gtest_discover_tests(windtail_tests TEST_FILTER "-Gpu*:${slow}" DISCOVERY_TIMEOUT 60)
gtest_discover_tests(windtail_tests TEST_FILTER "${slow}-Gpu*" DISCOVERY_TIMEOUT 60 PROPERTIES LABELS slow)
gtest_discover_tests(windtail_tests TEST_FILTER "Gpu*" DISCOVERY_TIMEOUT 60 PROPERTIES LABELS gpu)

# The command line is tested from outside, by scripts that exit with 77 to say that they skipped.
foreach(name IN ITEMS adequacy budgets checkpoint compare design docs engine exports farm formats gpu_counts gpu_faults gpu_sharing grid layers limits
                       mpi outages packed public_data reference report studies threads tutorial years)
  add_test(NAME cli.${name} COMMAND ${WINDTAIL_TEST_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/cli/${name}_test.py)
  set_tests_properties(cli.${name} PROPERTIES ENVIRONMENT WINDTAIL=$<TARGET_FILE:windtail> SKIP_RETURN_CODE 77)
  if(NOT WINDTAIL_TEST_PYTHON OR (name MATCHES "^gpu" AND NOT WINDTAIL_HAS_CUDA))
    set_tests_properties(cli.${name} PROPERTIES DISABLED ON)
  endif()
endforeach()
# The package is tested by the Python that it was built for.
set(pytest_python python3)
if(WINDTAIL_PYTHON_PACKAGE)
  set(pytest_python ${Python_EXECUTABLE})
endif()
add_test(NAME python COMMAND ${pytest_python} -B -m pytest --quiet -rs ${CMAKE_CURRENT_SOURCE_DIR}/python)
set_tests_properties(python PROPERTIES LABELS slow COST 1000
  ENVIRONMENT "WINDTAIL=$<TARGET_FILE:windtail>;PYTHONPATH=${PROJECT_BINARY_DIR}/python;PYTHONDONTWRITEBYTECODE=1")
if(TARGET windtail_python)
  add_dependencies(windtail_tests windtail_python)
else()
  set_tests_properties(python PROPERTIES DISABLED ON)
endif()

# cli.limits and cli.packed bound the memory, of which the sanitizers need more.
set_tests_properties(cli.budgets cli.checkpoint cli.compare cli.design cli.docs cli.grid cli.limits cli.mpi cli.outages cli.packed cli.report cli.threads cli.tutorial
  cli.years PROPERTIES LABELS slow)
