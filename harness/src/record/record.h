#pragma once

#include <string>
#include <vector>

#include "model/op.h"

namespace sdbm::harness {

/// Runs the command with the preload library, writes its queries to `out`, says on standard error
/// what happened, and returns the command's exit status. Throws InputError.
int record_command(const std::vector<std::string>& command, const std::string& out,
                   const std::vector<Op>& ops = {});

}  // namespace sdbm::harness
