#pragma once

#include <functional>
#include <string>
#include <vector>

#include "corpus/case.h"
#include "support/input_error.h"

namespace sdbm::harness {

using InputErrorHandler = std::function<void(const InputError&)>;

/// Streams the cases under the PATHs, in order, until `visit` returns false. A case without an id
/// gets `FILE:LINE`. Bad input is thrown, or, if there is a handler, given to it and skipped.
void for_each_case(const std::vector<std::string>& paths, const std::function<bool(Case&&)>& visit,
                   const InputErrorHandler& on_error = {});

std::vector<Case> read_cases(const std::vector<std::string>& paths);

/// One case from the text of a JSON object. Throws InputError.
Case parse_case(const std::string& text);

}  // namespace sdbm::harness
