// Reads from the environment whether mpirun started this process, and only then loads MPI.
#include "windtail/cluster.hpp"

#include <dlfcn.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <filesystem>

#include "core/cluster.hpp"
#include "core/text.hpp"
#include "windtail/error.hpp"

namespace windtail {
namespace {

/// How many processes the launcher started: Open MPI's, MPICH's or Slurm's srun. A batch script has none of
/// these.
int launched_tasks() {
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"}) {
    if (const char* value = std::getenv(name)) return to_number<int>(value).value_or(1);
  }
  return 1;
}

/// Tasks of a plain srun have no way to find each other.
bool launched_by_some_mpi() {
  return std::ranges::any_of(std::array{"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "PMIX_RANK"},
                             [](const char* name) { return std::getenv(name) != nullptr; });
}

/// The program or the shared library that holds this code.
std::filesystem::path own_folder() {
  Dl_info info{};
  const bool in_library = dladdr(reinterpret_cast<void*>(&launched_tasks), &info) != 0 &&
                          std::string_view(info.dli_fname).find("libwindtail.so") != std::string_view::npos;
  std::error_code ignored;
  return std::filesystem::canonical(in_library ? info.dli_fname : "/proc/self/exe", ignored).parent_path();
}

}  // namespace

std::shared_ptr<Cluster> join_cluster() {
  if (launched_tasks() < 2 || !launched_by_some_mpi()) return nullptr;
  for (const char* folder : {".", "windtail", "../" WINDTAIL_LIBDIR "/windtail"}) {
    const std::filesystem::path file = own_folder() / folder / "libwindtail_mpi.so";
    if (std::error_code ignored; !std::filesystem::exists(file, ignored)) continue;
    void* module = dlopen(file.c_str(), RTLD_NOW | RTLD_GLOBAL);  // MPI's own plug-ins need its symbols
    void* make = module != nullptr ? dlsym(module, "windtail_mpi_transport") : nullptr;
    if (make == nullptr) throw RunError(std::string("MPI cannot be loaded: ") + dlerror());
    std::unique_ptr<Transport> transport(reinterpret_cast<Transport* (*)()>(make)());
    return transport && transport->ranks > 1 ? std::make_shared<Cluster>(std::move(transport)) : nullptr;
  }
  throw InputError(
      "this build has no MPI, so it cannot share a job among ranks: install libopenmpi-dev and build again");
}

std::optional<std::string> launcher_warning(const std::shared_ptr<Cluster>& joined) {
  if (joined || launched_tasks() < 2) return {};
  return "each of the " + std::to_string(launched_tasks()) +
         " tasks does the whole job alone, as their launcher is not that of windtail's MPI. To share one "
         "job, start "
         "it with that MPI's own mpirun, or with srun --mpi=pmix";
}

}  // namespace windtail
