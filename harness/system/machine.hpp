// What Linux tells about this machine and its processes.
#pragma once

#include <sys/types.h>

#include <cstddef>
#include <string>
#include <vector>

namespace nearmatch {

std::string cpu_model();
/// The processors that this process may run on.
std::vector<int> usable_cpus();

/// 0 if the process is gone.
std::size_t resident_bytes(pid_t process);
/// Of a process group, its leader left out.
std::size_t resident_bytes_of_followers(pid_t leader);
/// Since this program was started. Unlike getrusage, this inherits nothing from the parent.
std::size_t own_peak_resident_bytes();

}  // namespace nearmatch
