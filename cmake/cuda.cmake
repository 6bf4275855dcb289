# Turns CUDA on if nvcc is there, for the local GPU or else for sm_75. Sets WINDTAIL_HAS_CUDA.

set(WINDTAIL_HAS_CUDA OFF)
if(NOT WINDTAIL_CUDA)
  return()
endif()

# Unlike check_language, this looks again at every configuration, and so notices a new toolkit.
find_program(WINDTAIL_NVCC NAMES ${CMAKE_CUDA_COMPILER} $ENV{CUDACXX} nvcc HINTS $ENV{CUDA_HOME}/bin)
if(NOT WINDTAIL_NVCC)
  if(EXISTS /proc/driver/nvidia/version)
    message(WARNING "There is an NVIDIA driver but no nvcc on PATH, so windtail is built for the CPU only. "
                    "Install the CUDA toolkit, 12 or later, to use the GPU.")
  endif()
  return()
endif()

execute_process(COMMAND ${WINDTAIL_NVCC} --version OUTPUT_VARIABLE nvcc_banner)
if(NOT nvcc_banner MATCHES "release ([0-9]+)" OR CMAKE_MATCH_1 LESS 12)
  message(WARNING "${WINDTAIL_NVCC} is not CUDA 12 or later, so windtail is built for the CPU only.")
  return()
endif()

if(NOT DEFINED CMAKE_CUDA_ARCHITECTURES AND NOT DEFINED ENV{CUDAARCHS})
  execute_process(COMMAND nvidia-smi --query-gpu=compute_cap --format=csv,noheader
                  OUTPUT_VARIABLE local_gpus ERROR_QUIET)
  execute_process(COMMAND ${WINDTAIL_NVCC} --list-gpu-arch OUTPUT_VARIABLE known_architectures)
  # No "-real" suffix: the PTX is embedded too, so a GPU newer than this toolkit can compile it.
  set(CMAKE_CUDA_ARCHITECTURES 75)
  if(local_gpus MATCHES "^([0-9]+)\\.([0-9])")
    set(local_architecture ${CMAKE_MATCH_1}${CMAKE_MATCH_2})
    if(known_architectures MATCHES "compute_${local_architecture}\n")
      set(CMAKE_CUDA_ARCHITECTURES ${local_architecture})
    endif()
  endif()
endif()

set(CMAKE_CUDA_COMPILER ${WINDTAIL_NVCC})
set(CMAKE_CUDA_RUNTIME_LIBRARY Shared)
enable_language(CUDA)
# This level is that of the host's code, which only launches. Kernels are always optimised in full.
string(REPLACE -O3 -O1 CMAKE_CUDA_FLAGS_RELEASE "${CMAKE_CUDA_FLAGS_RELEASE}")
set(CMAKE_CUDA_STANDARD 20)
if(NOT CMAKE_CUDA20_STANDARD_COMPILE_OPTION) # CMake before 3.25.2 does not know the flag
  set(CMAKE_CUDA20_STANDARD_COMPILE_OPTION -std=c++20)
  set(CMAKE_CUDA20_EXTENSION_COMPILE_OPTION -std=c++20)
endif()
find_package(CUDAToolkit REQUIRED)
set(WINDTAIL_HAS_CUDA ON)
