windtail_layer(cpu SOURCES energy_sampler.cpp sampler.cpp stepper.cpp targets.cpp ON model USES Boost::headers Eigen3::Eigen hwy::hwy)

# Builds kernels.cpp for one of Highway's targets, with a value spanning `parts` registers.
function(windtail_cpu_target name highway_target parts)
  add_library(windtail_cpu_${name} OBJECT kernels.cpp)
  target_link_libraries(windtail_cpu_${name} PRIVATE windtail_options hwy::hwy)
  target_compile_definitions(windtail_cpu_${name} PRIVATE WINDTAIL_TARGET=${name} WINDTAIL_PARTS=${parts})
  if(highway_target)
    target_compile_definitions(windtail_cpu_${name} PRIVATE
      HWY_BASELINE_TARGETS=${highway_target} HWY_COMPILE_ONLY_STATIC)
    set_target_properties(windtail_cpu_${name} PROPERTIES WINDTAIL_HOT ON)
  endif()
  # GCC cannot see that a source's normals are read only where they were drawn.
  target_compile_options(windtail_cpu_${name} PRIVATE -O3 -fno-trapping-math
    $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
  set_target_properties(windtail_cpu_${name} PROPERTIES UNITY_BUILD OFF)
  target_sources(windtail_cpu PRIVATE $<TARGET_OBJECTS:windtail_cpu_${name}>)
endfunction()

if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  windtail_cpu_target(avx512 HWY_AVX3 4)
  windtail_cpu_target(avx2 HWY_AVX2 4)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 12)
    # Or it copies structs of these vectors in pieces of 16 bytes, which halves the speed.
    target_compile_options(windtail_cpu_avx2 PRIVATE -mmove-max=256 -mstore-max=256)
  endif()
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64|arm64")
  windtail_cpu_target(neon HWY_NEON 2)
  # Highway marks its NEON functions +crypto, and GCC will not inline them into an implicit constructor, which has
  # no mark. A compiler never picks those instructions by itself, so any processor can still run the shared code.
  target_compile_options(windtail_cpu_neon PRIVATE -march=armv8-a+crypto)
endif()
windtail_cpu_target(scalar "" 1)
