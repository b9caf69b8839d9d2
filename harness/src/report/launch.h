#pragma once

#include <string>
#include <vector>

namespace sdbm::harness {

/// Runs the Python package sdbm_report and returns its exit status. The interpreter is the one in
/// SDBM_PYTHON, or else the first that has matplotlib; without any, throws InputError.
int launch_report(const std::string& folder, const std::vector<std::string>& files);

}  // namespace sdbm::harness
