// Reads from the environment whether mpirun started this process, and only then loads MPI.
#include "windtail/cluster.hpp"

#include <dlfcn.h>

#include <cstdlib>
#include <filesystem>

#include "core/cluster.hpp"
#include "core/text.hpp"
#include "windtail/error.hpp"

namespace windtail {
namespace {

/// By Open MPI's mpirun, by that of MPICH, or by Slurm's srun with PMIx.
int launched_ranks() {
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE",
                           std::getenv("PMIX_RANK") != nullptr ? "SLURM_STEP_NUM_TASKS" : ""}) {
    if (const char* value = std::getenv(name)) return to_number<int>(value).value_or(1);
  }
  return 1;
}

/// The program or the shared library that holds this code.
std::filesystem::path own_folder() {
  Dl_info info{};
  const bool in_library = dladdr(reinterpret_cast<void*>(&launched_ranks), &info) != 0 &&
                          std::string_view(info.dli_fname).find("libwindtail.so") != std::string_view::npos;
  std::error_code ignored;
  return std::filesystem::canonical(in_library ? info.dli_fname : "/proc/self/exe", ignored).parent_path();
}

}  // namespace

std::shared_ptr<Cluster> join_cluster() {
  if (launched_ranks() < 2) return nullptr;
  for (const char* folder : {".", "windtail", "../" WINDTAIL_LIBDIR "/windtail"}) {
    const std::filesystem::path file = own_folder() / folder / "libwindtail_mpi.so";
    if (std::error_code ignored; !std::filesystem::exists(file, ignored)) continue;
    void* module = dlopen(file.c_str(), RTLD_NOW | RTLD_GLOBAL);  // MPI's own plug-ins need its symbols
    void* make = module != nullptr ? dlsym(module, "windtail_mpi_transport") : nullptr;
    if (make == nullptr) throw RunError(std::string("MPI cannot be loaded: ") + dlerror());
    return std::make_shared<Cluster>(std::unique_ptr<Transport>(reinterpret_cast<Transport* (*)()>(make)()));
  }
  throw InputError(
      "this build has no MPI, so it cannot share a job among ranks: install libopenmpi-dev and build again");
}

}  // namespace windtail
