#pragma once

#include <functional>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "model/case.h"
#include "support/input_error.h"

namespace sdbm::harness {

using InputErrorHandler = std::function<void(const InputError&)>;

/// Most of MLIR's files hold no set, so among other paths those are passed over.
std::vector<std::string> without_bare_mlir(const std::vector<std::string>& paths);

/// Streams the cases under the PATHs, in order, until `visit` returns false. A case without an id
/// gets its position, from 1. Bad input is thrown, or, if there is a handler, given to it and
/// skipped.
void for_each_case(const std::vector<std::string>& paths, const std::function<bool(Case&&)>& visit,
                   const InputErrorHandler& on_error = {});

std::vector<Case> read_cases(const std::vector<std::string>& paths);

/// One case from a record of JsonReader, or from its text. Each throws InputError.
Case read_case(const nlohmann::json& record);
Case parse_case(const std::string& text);
/// The same for a record that starts at this place, which the case and any error get.
Case read_case_at(const nlohmann::json& record, const std::string& file, std::size_t line);

}  // namespace sdbm::harness
