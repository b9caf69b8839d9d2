#pragma once

#include <string>
#include <vector>

namespace sdbm::harness {

/// The program that `sdbm mlir-opt` stands in for, and whose name it takes in messages.
inline constexpr const char* kPlainMlirOpt = "mlir-opt-19";

/// Throws InputError if this build has none.
void require_mlir_opt();
/// Replaces this program by mlir-opt with the library in it. Plug-ins need the plain one.
[[noreturn]] void become_mlir_opt(const std::vector<std::string>& arguments);

}  // namespace sdbm::harness
