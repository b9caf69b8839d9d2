#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <variant>

#include "sdbm/count.h"
#include "sdbm/inspect.h"
#include "sdbm/normal_form.h"
#include "sdbm/set.h"
#include "sdbm/union_relation.h"

namespace sdbm::harness {

/// A result that is a set. There is none where a parametric optimum is unbounded.
struct SetValue {
  /// Whether they are spelled alike.
  friend bool operator==(const SetValue& a, const SetValue& b) {
    if (!a.set || !b.set) return !a.set && !b.set;
    return a.set->dims() == b.set->dims() && a.set->parts() == b.set->parts();
  }

  std::optional<Set> set;
};

/// A result that has spaces. There is none where an optimum is unbounded.
struct RelationValue {
  /// Whether they are spelled alike.
  friend bool operator==(const RelationValue& a, const RelationValue& b) {
    return a.all && b.all ? to_isl_notation(*a.all) == to_isl_notation(*b.all) : !a.all && !b.all;
  }

  std::optional<UnionRelation> all;
};

/// The dependences of a program.
struct FlowValue {
  static constexpr std::array kNames = {"must", "may", "no_source"};
  friend bool operator==(const FlowValue& a, const FlowValue& b) { return a.parts == b.parts; }

  /// In the order of the names.
  std::array<RelationValue, kNames.size()> parts;
  /// As Dataflow::has_ties. Only the core knows.
  bool has_ties = false;
};

/// A number of points. There is none where it is unbounded.
struct CountValue {
  /// Whether they are spelled alike.
  friend bool operator==(const CountValue& a, const CountValue& b) { return a.text() == b.text(); }
  /// None for a number, and for no value.
  std::optional<std::string> formula() const {
    if (const auto* given = std::get_if<std::string>(&count)) return *given;
    const auto* all = std::get_if<std::vector<QuasiPolynomial>>(&count);
    return all != nullptr ? std::optional(to_isl_notation(*all)) : std::nullopt;
  }
  std::string text() const {
    const auto* number = std::get_if<Integer>(&count);
    return number != nullptr ? number->to_string() : formula().value_or("unbounded");
  }

  /// A formula from a file stays text, which isl reads.
  std::variant<std::monostate, Integer, std::vector<QuasiPolynomial>, std::string> count;
};

/// What an operation gives.
using Value = std::variant<bool, std::optional<Point>, BoundTable, std::optional<BoundTable>,
                           std::optional<Range>, Extremum, std::string, SetValue, Optimum,
                           RelationValue, FlowValue, CountValue>;

/// The alternatives of Value, in order. value_reader.cpp and value_writer.cpp hold their JSON.
enum class ResultKind : std::uint8_t {
  boolean,
  point,
  table,
  table_or_none,
  range,
  extremum,
  text,
  set,
  optimum,
  relation,
  flow,
  count,
};

enum class Outcome : std::uint8_t { ok, outside, limit, error };

struct Answer {
  Outcome outcome = Outcome::ok;
  Value value = false;      ///< If the outcome is ok.
  std::string reason = {};  ///< Otherwise, why there is none.
  /// How the core decided, if it did.
  std::optional<Route> route = {};
  /// The value is a table of the right set, but perhaps not its normal form.
  bool coarse = false;
  /// Whether a table has no more points than the exact result. A backend that does not know leaves
  /// it to mark_enclosure().
  std::optional<bool> exact = {};
  /// How long a solver of the user's says that it took.
  std::optional<float> own_ns = {};
};

inline Answer undecided_answer(const Undecided& undecided) {
  Answer answer = {.outcome = undecided.status == Status::limit ? Outcome::limit : Outcome::outside,
                   .reason = undecided.reason};
  if (undecided.row) answer.reason += " (row " + std::to_string(*undecided.row) + ")";
  return answer;
}

/// The size of a value that is a set, and otherwise 0.
inline std::size_t rows_of(const Value& value) {
  if (const auto* relations = std::get_if<RelationValue>(&value))
    return relations->all ? relations->all->rows() : 0;
  if (const auto* flow = std::get_if<FlowValue>(&value))
    return rows_of(flow->parts[0]) + rows_of(flow->parts[1]) + rows_of(flow->parts[2]);
  const auto* result = std::get_if<SetValue>(&value);
  return result != nullptr && result->set ? result->set->rows() : 0;
}

/// An empty table from a file does not say how many dims it has.
inline bool same_table(const BoundTable& a, const BoundTable& b) {
  return a == b || (a.empty && b.empty);
}

}  // namespace sdbm::harness
