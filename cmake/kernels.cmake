# Builds the kernels of every folder in src: cpu_kernels.cpp for each instruction set, and cuda_kernels.cu for GPUs.

windtail_glob_below(kernel_files ${PROJECT_SOURCE_DIR}/src cpu_kernels.cpp)
set(wrapped_kernels "")
foreach(file IN LISTS kernel_files)
  cmake_path(RELATIVE_PATH file BASE_DIRECTORY ${PROJECT_SOURCE_DIR}/src OUTPUT_VARIABLE kernels)
  configure_file(src/cpu/kernels.cpp.in generated/${kernels} @ONLY)
  list(APPEND wrapped_kernels ${PROJECT_BINARY_DIR}/generated/${kernels})
endforeach()

# For one of Highway's targets, with a value spanning `parts` registers.
function(windtail_cpu_target name highway_target parts)
  set(target windtail_cpu_${name})
  windtail_part(${target} ${wrapped_kernels})
  target_link_libraries(${target} PRIVATE hwy::hwy)
  target_compile_definitions(${target} PRIVATE WINDTAIL_TARGET=${name} WINDTAIL_PARTS=${parts})
  if(highway_target)
    target_compile_definitions(${target} PRIVATE HWY_BASELINE_TARGETS=${highway_target} HWY_COMPILE_ONLY_STATIC)
    set_target_properties(${target} PROPERTIES WINDTAIL_HOT ON WINDTAIL_VECTORS ON)
  endif()
  # GCC cannot see that a source's normals are read only where they were drawn.
  target_compile_options(${target} PRIVATE -O3 -fno-trapping-math $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
  # Or the speed of the long straight code that draws normals depends on where the linker happens to put it.
  target_compile_options(${target} PRIVATE -falign-functions=64)
  # It would join two turns of the loop over a grid's factors, and then run their lags one by one.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-loop-unroll-and-jam>)
  set_target_properties(${target} PROPERTIES UNITY_BUILD OFF)
endfunction()

if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  windtail_cpu_target(avx512 HWY_AVX3 4)
  windtail_cpu_target(avx2 HWY_AVX2 4)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 12)
    # Or it copies structs of these vectors in pieces of 16 bytes, which halves the speed.
    target_compile_options(windtail_cpu_avx2 PRIVATE -mmove-max=256 -mstore-max=256)
    target_compile_options(windtail_cpu_avx512 PRIVATE -mmove-max=512 -mstore-max=512)
  endif()
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64|arm64")
  windtail_cpu_target(neon HWY_NEON 2)
  # Highway marks its NEON functions +crypto, and GCC will not inline them into an implicit constructor, which has
  # no mark. A compiler never picks those instructions by itself, so any processor can still run the shared code.
  target_compile_options(windtail_cpu_neon PRIVATE -march=armv8-a+crypto)
endif()
windtail_cpu_target(scalar "" 1)

target_compile_definitions(windtail_options INTERFACE WINDTAIL_HAS_CUDA=$<BOOL:${WINDTAIL_HAS_CUDA}>)
if(WINDTAIL_HAS_CUDA)
  windtail_glob_below(kernel_files ${PROJECT_SOURCE_DIR}/src cuda_kernels.cu)
  windtail_glob(back_end ${PROJECT_SOURCE_DIR}/cuda *.cu)
  if(WINDTAIL_UNITY) # CMake before 3.31 joins no CUDA files itself
    list(TRANSFORM back_end REPLACE ".+" "#include \"\\0\"\n")
    string(JOIN "" includes ${back_end})
    set(back_end ${PROJECT_BINARY_DIR}/generated/cuda_back_end.cu)
    file(CONFIGURE OUTPUT ${back_end} CONTENT "${includes}")
  endif()
  windtail_part(windtail_cuda ${back_end} ${kernel_files})
  set_target_properties(windtail_cuda PROPERTIES UNITY_BUILD OFF)
  set(flags --fmad=false -lineinfo "SHELL:-Werror cross-execution-space-call"
    -Xptxas=--warn-on-spills,--warn-on-local-memory-usage
    -Xcompiler=-Wall,-Wextra,-Wno-missing-field-initializers,-ffp-contract=off
    -Xcompiler=-Wno-maybe-uninitialized # GCC takes an empty struct of CUB's for one
    $<$<BOOL:${WINDTAIL_WERROR}>:-Werror=all-warnings>)
  target_compile_options(windtail_cuda PRIVATE "$<$<COMPILE_LANGUAGE:CUDA>:${flags}>")
else()
  windtail_part(windtail_cuda cuda/absent.cpp)
  windtail_mark_unity(windtail_cuda)
endif()
