# Each folder of src/model is a model: `name` has the struct Name in step.hpp, and NameModel in model.hpp.
# Writes the two headers that list them, and sets model_sources.

foreach(list IN ITEMS steps models step_includes model_includes) # a project that fetches this one may use the names
  set(${list} "")
endforeach()
windtail_glob(model_sources src/model *.cpp)
file(GLOB step_headers src/model/*/step.hpp)
foreach(header IN LISTS step_headers)
  cmake_path(GET header PARENT_PATH folder)
  cmake_path(GET folder FILENAME name)
  windtail_glob(sources ${folder} *.cpp)
  list(APPEND model_sources ${sources})

  string(SUBSTRING ${name} 0 1 initial)
  string(SUBSTRING ${name} 1 -1 rest)
  string(TOUPPER ${initial} initial)
  list(APPEND steps ${initial}${rest})
  list(APPEND models ${initial}${rest}Model)
  string(APPEND step_includes "#include \"model/${name}/step.hpp\"\n")
  string(APPEND model_includes "#include \"model/${name}/model.hpp\"\n")
endforeach()
list(JOIN steps ", " steps)
list(JOIN models ", " models)
configure_file(src/model/steps.hpp.in generated/model/steps.hpp @ONLY)
configure_file(src/model/models.hpp.in generated/model/models.hpp @ONLY)
