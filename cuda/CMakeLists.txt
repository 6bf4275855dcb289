if(WINDTAIL_HAS_CUDA)
  windtail_layer(cuda SOURCES energy_sampler.cu gpus.cu samplers.cu stepper.cu survivors.cu
    ON model USES CUDA::cudart ${CMAKE_DL_LIBS})
  set(flags --fmad=false -lineinfo "SHELL:-Werror cross-execution-space-call"
    -Xptxas=--warn-on-spills,--warn-on-local-memory-usage
    -Xcompiler=-Wall,-Wextra,-Wno-missing-field-initializers,-ffp-contract=off
    $<$<BOOL:${WINDTAIL_WERROR}>:-Werror=all-warnings>)
  target_compile_options(windtail_cuda PRIVATE "$<$<COMPILE_LANGUAGE:CUDA>:${flags}>")
else()
  windtail_layer(cuda SOURCES absent.cpp ON model)
endif()
target_include_directories(windtail_cuda PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
