# The layers, from the bottom up. Each includes only those that it stands ON.

windtail_layer(core
  SOURCES core/budget.cpp core/calendar.cpp core/error.cpp core/require.cpp core/statistics.cpp core/threads.cpp
  USES Boost::headers date::date TBB::tbb)

windtail_layer(model
  SOURCES model/battery.cpp model/curve.cpp model/daily.cpp model/demand.cpp model/grid_model.cpp model/limits.cpp
          model/mixers.cpp model/network.cpp model/site_model.cpp model/time.cpp model/wind.cpp
  ON core USES Eigen3::Eigen)

add_subdirectory(cpu)

windtail_layer(guide
  SOURCES guide/bus_chain.cpp guide/chain.cpp guide/days.cpp guide/grid_table.cpp guide/landscape.cpp guide/routes.cpp
          guide/site_axes.cpp guide/site_table.cpp
  ON cpu USES Eigen3::Eigen)

windtail_layer(estimate
  SOURCES estimate/crude.cpp estimate/energy.cpp estimate/guided.cpp estimate/levels.cpp estimate/method.cpp
          estimate/replicas.cpp estimate/risk.cpp estimate/shares.cpp estimate/splitting.cpp
  ON core)

windtail_layer(fit
  SOURCES fit/daily.cpp fit/demand.cpp fit/persistence.cpp fit/potential.cpp fit/report.cpp fit/sample.cpp
          fit/solar.cpp fit/wind.cpp
  ON model USES Boost::headers Eigen3::Eigen)

windtail_layer(fluid
  SOURCES fluid/factors.cpp fluid/integrate.cpp fluid/inversion.cpp fluid/jumps.cpp fluid/least_charge.cpp
          fluid/queue.cpp fluid/refinement.cpp fluid/transform.cpp
  ON cpu USES Eigen3::Eigen)

windtail_layer(farm
  SOURCES farm/chain.cpp farm/em.cpp farm/fit.cpp farm/observations.cpp farm/quantiles.cpp farm/search.cpp
          farm/walk.cpp
  ON fluid USES Eigen3::Eigen)

windtail_layer(adequacy
  SOURCES adequacy/chain.cpp adequacy/classes.cpp adequacy/cursor.cpp adequacy/filters.cpp adequacy/replay.cpp
          adequacy/resample.cpp adequacy/spectral.cpp adequacy/system.cpp adequacy/timeline.cpp adequacy/years.cpp
  ON cpu USES Eigen3::Eigen)
target_compile_options(windtail_adequacy PRIVATE -O3)

windtail_layer(study
  SOURCES study/adequacy.cpp study/adequacy_sweep.cpp study/metrics.cpp study/annealing.cpp study/averages.cpp study/backtest.cpp study/compare.cpp study/device.cpp
          study/device_check.cpp study/experiment.cpp study/fluid.cpp study/grid_days.cpp study/network.cpp
          study/passage.cpp study/peak_limits.cpp study/place.cpp study/search.cpp study/series_of_runs.cpp
          study/simulate.cpp study/size.cpp study/sweep.cpp study/windows.cpp
  ON adequacy estimate farm fit guide cpu cuda)

windtail_layer(records
  SOURCES records/cells.cpp records/clock.cpp records/columns.cpp records/curve.cpp records/formats.cpp
          records/inspect.cpp records/layout.cpp records/lines.cpp records/matlab.cpp records/matlab_tokens.cpp
          records/matpower.cpp records/numbers.cpp records/scada.cpp records/series.cpp records/stamp.cpp
          records/table.cpp records/timeline.cpp records/units.cpp records/values.cpp
  ON core)

windtail_layer(input
  SOURCES input/document.cpp input/fluid_reader.cpp input/grid_reader.cpp input/records_reader.cpp input/scenario_source.cpp
          input/shared_tables.cpp input/site_reader.cpp input/table_reader.cpp input/variations.cpp
  ON records study USES tomlplusplus::tomlplusplus)

windtail_layer(output
  SOURCES output/adequacy.cpp output/adequacy_sweep.cpp output/figures.cpp output/records_json.cpp output/averages.cpp output/backtest.cpp output/compare.cpp output/csv.cpp output/devices.cpp output/farm.cpp
          output/files.cpp output/fit.cpp output/fluid_json.cpp output/grid_json.cpp output/inspect.cpp
          output/json.cpp output/network.cpp output/passage.cpp output/place.cpp output/risk.cpp
          output/scenario_json.cpp output/simulate.cpp output/size.cpp output/sweep.cpp output/text.cpp
  ON records study USES nlohmann_json::nlohmann_json)
set_source_files_properties(output/text.cpp PROPERTIES COMPILE_DEFINITIONS WINDTAIL_VERSION="${PROJECT_VERSION}")

# The library as its users see it: the public headers, and none of our compiler flags.
add_library(windtail_library INTERFACE)
add_library(windtail::windtail ALIAS windtail_library)
target_include_directories(windtail_library INTERFACE ${PROJECT_SOURCE_DIR}/include)
target_compile_features(windtail_library INTERFACE cxx_std_20)
target_link_libraries(windtail_library INTERFACE
  $<LINK_ONLY:windtail_output> $<LINK_ONLY:windtail_input>)

add_executable(windtail
  cli/adequacy.cpp cli/effort.cpp cli/averages.cpp cli/backtest.cpp cli/compare.cpp cli/console.cpp cli/devices.cpp cli/fit.cpp cli/fit_farm.cpp
  cli/inspect.cpp cli/job.cpp cli/main.cpp cli/parse.cpp cli/passage.cpp cli/place.cpp cli/reading.cpp cli/risk.cpp
  cli/simulate.cpp cli/size.cpp cli/sweep.cpp)
target_link_libraries(windtail PRIVATE windtail::windtail windtail_options CLI11::CLI11)
windtail_use_precompiled(windtail)
set_target_properties(windtail PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Nothing here is hot, and optimising it would add a minute to the build.
foreach(cold IN ITEMS windtail windtail_output windtail_study)
  target_compile_options(${cold} PRIVATE -Og)
endforeach()

# A record passes through most files of the reader, and as one unit they inline into each other.
set_target_properties(windtail_records PROPERTIES UNITY_BUILD ${WINDTAIL_UNITY} UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(windtail_records PRIVATE -O3 -fno-semantic-interposition)
