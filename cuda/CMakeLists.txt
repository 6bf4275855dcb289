if(WINDTAIL_HAS_CUDA)
  windtail_layer(cuda SOURCES energy_sampler.cu gpus.cu grid_sampler.cu site_sampler.cu stepper.cu survivors.cu
    ON model USES CUDA::cudart CUDA::cusparse)
  target_compile_options(windtail_cuda PRIVATE
    --fmad=false -lineinfo "SHELL:-Werror cross-execution-space-call"
    -Xptxas=--warn-on-spills,--warn-on-local-memory-usage -Xcompiler=-Wall,-Wextra,-Wno-missing-field-initializers,-ffp-contract=off
    $<$<BOOL:${WINDTAIL_WERROR}>:-Werror=all-warnings>)
else()
  windtail_layer(cuda SOURCES absent.cpp ON model)
endif()
target_include_directories(windtail_cuda PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
