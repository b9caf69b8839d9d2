#pragma once

#include "backends/backend.h"

namespace sdbm::harness {

/// Whether it is `cmd:PROGRAM ARGUMENT...`, perhaps after `NAME=`.
bool is_solver_command(std::string_view choice);

/// Takes what the user gave for --backend, and gives the backend's name. A solver's command goes
/// into the options. Throws InputError.
std::string name_backend(const std::string& choice, BackendOptions& options);

/// The reverse: what to give for --backend.
std::string backend_choice_text(const std::string& name, const BackendOptions& options);

/// A program that reads cases and writes answers as `sdbm eval -` does. Throws InputError if it
/// cannot be started.
std::unique_ptr<Backend> make_solver_backend(const std::string& name,
                                             const BackendOptions& options);

}  // namespace sdbm::harness
