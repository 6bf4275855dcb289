find_package(benchmark CONFIG QUIET)
if(benchmark_FOUND)
  add_executable(windtail_bench em.cpp methods.cpp)
  target_link_libraries(windtail_bench PRIVATE windtail_input windtail_output benchmark::benchmark)
  target_compile_definitions(windtail_bench PRIVATE WINDTAIL_CONFIGS="${PROJECT_SOURCE_DIR}/configs")
  add_library(windtail_plain_peer OBJECT peers/cmc_plain.cpp) # for the linter; field.py builds it to run
  set_target_properties(windtail_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()
