#include "operations/explain.h"

#include <array>

#include "isl/clauses.h"
#include "model/value_writer.h"
#include "protocol/matrix_json.h"
#include "sdbm/certificate.h"
#include "sdbm/recognize.h"
#include "sdbm/row_certificate.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

using MaybeExplanation = Result<std::optional<Explanation>>;

template <class Numbers>
std::string numbers_json(const Numbers& numbers) {
  return json_text(std::optional(Point(numbers.begin(), numbers.end())));
}

std::string number_json(const Integer& number) {
  const std::string list = numbers_json(std::array{number});
  return list.substr(1, list.size() - 2);
}

std::string step_json(const Certificate::Step& step) {
  constexpr std::array kRules = {"given", "sum", "round", "combine", "clash", "descent"};
  const Constraint& c = step.conclusion;
  std::string json = R"({"rule":)" + json_string(kRules.at(static_cast<std::size_t>(step.rule))) +
                     R"(,"premises":)" + numbers_json(step.premises);
  if (c.kind == Constraint::Kind::congruent) {
    json += R"(,"congruence":)" + numbers_json(Point{c.plus, c.value, c.modulus});
  } else {
    json += R"(,"bound":)" + numbers_json(Point{c.plus, c.minus, c.value});
  }
  if (step.rule == Certificate::Rule::descent) {
    json += R"(,"start":)" + number_json(step.descent.start) + R"(,"period":)" +
            number_json(step.descent.period) + R"(,"sweeps":)" + number_json(step.descent.sweeps);
  }
  return json + "}";
}

std::string step_json(const RowCertificate::Step& step) {
  constexpr std::array kRules = {"given", "sum", "assume", "refute"};
  std::string json = R"({"rule":)" + json_string(kRules.at(static_cast<std::size_t>(step.rule))) +
                     R"(,"premises":)" + numbers_json(step.premises);
  if (!step.factors.empty()) json += R"(,"factors":)" + numbers_json(step.factors);
  return json + R"(,"row":)" + numbers_json(step.conclusion) + "}";
}

/// The `json` is the fields of an object, without its braces.
template <class Input>
MaybeExplanation certify(const char* kind, const Input& input, const Names& names,
                         const Options& options) {
  const auto found = explain_empty(input, options);
  if (!found.ok()) return found.undecided();
  if (!found.value()) return std::optional<Explanation>();
  const auto& [rows, irreducible, steps] = *found.value();
  if constexpr (std::is_same_v<Input, System>) {
    // The files spell such a proof on the rows as they were given.
    if (steps.back().rule == Certificate::Rule::cuts)
      return Undecided{Status::outside, "it takes cuts"};
  }
  std::vector<std::string> parts;
  parts.reserve(steps.size());
  for (const auto& step : steps) parts.push_back(step_json(step));
  return std::optional(Explanation{
      describe(input, *found.value(), names),
      R"("kind":)" + json_string(kind) + R"(,"rows":)" + numbers_json(rows) + R"(,"irreducible":)" +
          json_text(irreducible) + R"(,"steps":[)" + joined(parts, ",") + "]"});
}

MaybeExplanation certify_clauses(const Clauses& clauses, const Options& options) {
  const ConstraintMatrix& matrix = clauses.matrix;
  const Names names = isl_identifiers(clauses.names.size(), clauses.names);
  if (const Result<System> system = recognize(matrix); system.ok()) {
    MaybeExplanation found = certify("sdbm", system.value(), names, options);
    if (found.ok()) return found;
  }
  return certify("cuts", with_dims(matrix, names.size()), names, options);
}

}  // namespace

MaybeExplanation explain(const Argument& set, const Options& options) {
  const std::vector<Clauses> disjuncts = clauses_as_written(set);
  std::string text;
  std::vector<std::string> objects;
  for (const Clauses& clauses : disjuncts) {
    MaybeExplanation part = certify_clauses(clauses, options);
    if (!part.ok() || !part.value()) return part;
    std::string own_text = part.value()->text;
    if (!clauses.false_clause.empty()) {
      own_text = "No integer point satisfies:\n  " + printable(clauses.false_clause) +
                 "\nisl reads that as false.\n";
    }
    if (disjuncts.size() > 1) {
      text += "Case " + std::to_string(objects.size() + 1) + " of " +
              std::to_string(disjuncts.size()) + ". ";
    }
    text += own_text;
    const std::string matrix =
        set.text.empty() ? "" : R"(,"matrix":)" + json_matrix(clauses.matrix);
    objects.push_back("{" + part.value()->json + matrix + R"(,"text":)" + json_string(own_text) +
                      "}");
  }
  return std::optional(Explanation{text, "[" + joined(objects, ",") + "]"});
}

}  // namespace sdbm::harness
