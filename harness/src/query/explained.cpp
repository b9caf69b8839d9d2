#include "query/explained.h"

#include "model/value_writer.h"
#include "operations/explain.h"

namespace sdbm::harness {
namespace {

using MaybeExplanation = Result<std::optional<Explanation>>;

bool says_empty(const Case& item, const Answer& answer) {
  return can_be_explained(item.op) && answer.outcome == Outcome::ok &&
         (answer.value == Value(true) || answer.value == Value(std::optional<Point>()));
}

/// Another backend may have given the answer.
const char* why_unexplained(const MaybeExplanation& found) {
  return found.ok() ? "the library finds a point" : found.reason();
}

}  // namespace

bool can_be_explained(Op op) { return op == Op::is_empty || op == Op::sample || op == Op::certify; }

std::string explained_line(const Case& item, const Answer& answer, const Options& options) {
  std::string line = answer_line(item, answer);
  if (!says_empty(item, answer)) return line;
  const MaybeExplanation found = explain(item.args[0], options);
  const std::string field = found.ok() && found.value()
                                ? R"(,"explanation":)" + found.value()->json
                                : R"(,"unexplained":)" + json_string(why_unexplained(found));
  return line.insert(line.size() - 1, field);
}

std::string explanation_text(const Case& item, const Answer& answer, const Options& options) {
  if (!says_empty(item, answer)) return "";
  const MaybeExplanation found = explain(item.args[0], options);
  if (found.ok() && found.value()) return found.value()->text;
  return std::string("No proof: ") + why_unexplained(found) + ".\n";
}

}  // namespace sdbm::harness
