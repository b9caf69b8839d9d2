#include "model/value_reader.h"

#include <cmath>
#include <nlohmann/json.hpp>

#include "model/limits.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

Integer read_decimal_string(const std::string& text, const std::string& what) {
  std::string_view digits = trimmed(text);
  if (const std::size_t point = digits.find('.');
      point != std::string_view::npos && digits.substr(point) == ".0") {
    digits = digits.substr(0, point);
  }
  if (digits.size() > kMaxDigits + digits.starts_with('-')) {
    throw past_limit("digits in a number", kMaxDigits);
  }
  if (std::optional<Integer> value = Integer::parse(digits)) return *value;
  throw InputError(what + ": " + excerpt(text) + " is not an integer");
}

std::vector<Integer> read_exactly(const nlohmann::json& value, std::size_t size,
                                  const std::string& what) {
  if (require_list(value, what).size() != size) {
    throw InputError(what + " has " + std::to_string(value.size()) + " entries, but needs " +
                     std::to_string(size));
  }
  return read_integers(value, what);
}

void read_matrix_rows(const nlohmann::json& object, bool equalities, const std::string& what,
                      ConstraintMatrix& matrix) {
  const char* name = equalities ? "eq" : "ineq";
  const nlohmann::json* rows = find_field(object, name);
  if (rows == nullptr) return;
  const std::string list = what + "." + name;
  std::size_t index = 0;
  for (const nlohmann::json& entries : require_list(*rows, list)) {
    const std::string place = list + "[" + std::to_string(index++) + "]";
    const std::vector<Integer> row = read_integers(entries, place);
    if (row.size() != matrix.columns()) {
      throw InputError(place + " is a ragged row: it has " + std::to_string(row.size()) +
                       " entries, but 1 + dims + locals is " + std::to_string(matrix.columns()));
    }
    matrix.add(row, equalities);
  }
}

/// Unknown fields are ignored, but rows under a misspelt name would silently change the set.
void refuse_stray_rows(const nlohmann::json& object, const std::string& what) {
  if (object.contains("eq") && object.contains("ineq")) return;
  for (const auto& [name, value] : object.get_ref<const nlohmann::json::object_t&>()) {
    if (name != "eq" && name != "ineq" && value.is_array() && !value.empty() &&
        value[0].is_array()) {
      throw InputError(what + " has rows under " + excerpt(name) + "; they go under eq or ineq");
    }
  }
}

/// Some operations change the number of dims, so the strides say how many there are.
BoundTable read_table(const nlohmann::json& value, std::size_t dims, const std::string& what) {
  if (!value.is_object())
    throw InputError(what + " must be a normal form, not " + json_excerpt(value));
  if (const nlohmann::json* empty = find_field(value, "empty");
      empty != nullptr && *empty == true) {
    return BoundTable::nothing(dims);
  }
  BoundTable table;
  table.stride = read_integers(require_field(value, "stride", what), what + ".stride");
  table.dims = table.stride.size();
  table.residue =
      read_exactly(require_field(value, "residue", what), table.dims, what + ".residue");
  const nlohmann::json& rows = require_list(require_field(value, "bound", what), what + ".bound");
  for (const nlohmann::json& row : rows) {
    if (rows.size() != table.dims + 1 || !row.is_array() || row.size() != table.dims + 1) break;
    for (const nlohmann::json& entry : row) {
      table.bounds.push_back(entry.is_null() ? Bound() : read_integer(entry, what + ".bound"));
    }
  }
  if (table.bounds.size() != (table.dims + 1) * (table.dims + 1)) {
    throw InputError(what + ".bound must be a square of side " + std::to_string(table.dims + 1));
  }
  for (const Integer& stride : table.stride) {
    if (stride < 0) throw InputError(what + ".stride: " + stride.to_string() + " is negative");
  }
  return table;
}

Range read_range(const nlohmann::json& value, const std::string& what) {
  if (!value.is_object()) throw InputError(what + " must be a range, not " + json_excerpt(value));
  const auto end = [&](const char* name) {
    const nlohmann::json* found = find_field(value, name);
    return found == nullptr ? Bound() : read_integer(*found, what + '.' + name);
  };
  return {end("min"), end("max"),
          read_integer(require_field(value, "stride", what), what + ".stride"),
          read_integer(require_field(value, "residue", what), what + ".residue")};
}

RelationValue read_relation(const nlohmann::json& value, const std::string& what) {
  if (!value.is_string())
    throw InputError(what + " must be isl notation, not " + json_excerpt(value));
  if (value == "unbounded") return {};
  return {RelationArgument(value.get<std::string>()).all};
}

FlowValue read_flow(const nlohmann::json& value, const std::string& what) {
  if (!value.is_object()) throw InputError(what + " must be an object, not " + json_excerpt(value));
  FlowValue flow;
  for (std::size_t k = 0; k < flow.parts.size(); ++k) {
    const char* name = FlowValue::kNames[k];
    flow.parts[k] = read_relation(require_field(value, name, what), what + '.' + name);
  }
  return flow;
}

std::vector<Integer> read_words(const nlohmann::json& list, const Field& field) {
  const std::vector<std::string> known(field.words.begin(), field.words.end());
  std::vector<Integer> places;
  for (const nlohmann::json& value : require_list(list, field.name)) {
    const std::string word = value.is_string() ? value.get<std::string>() : value.dump();
    const auto found = std::ranges::find(known, lower_case(word));
    if (found == known.end()) {
      throw InputError(std::string(field.name) + " cannot hold " + excerpt(word) + "; " +
                       suggestion(word, known));
    }
    places.emplace_back(found - known.begin());
  }
  return places;
}

}  // namespace

const nlohmann::json* find_field(const nlohmann::json& object, const char* name) {
  const auto found = object.find(name);
  return found == object.end() || found->is_null() ? nullptr : &*found;
}

const nlohmann::json& require_field(const nlohmann::json& object, const char* name,
                                    const std::string& what) {
  const nlohmann::json* value = find_field(object, name);
  if (value == nullptr) throw InputError(what + " lacks the field \"" + name + "\"");
  return *value;
}

const nlohmann::json& require_list(const nlohmann::json& value, const std::string& what) {
  if (!value.is_array()) throw InputError(what + " must be a list, not " + json_excerpt(value));
  return value;
}

std::string json_excerpt(const nlohmann::json& value) {
  if (value.is_structured()) return value.is_array() ? "a list" : "an object";
  return value.is_string() ? "the text " + excerpt(value.get_ref<const std::string&>())
                           : value.dump();
}

Integer read_integer(const nlohmann::json& value, const std::string& what) {
  if (value.is_number_unsigned()) return value.get<std::uint64_t>();
  if (value.is_number_integer()) return value.get<std::int64_t>();
  if (value.is_string()) return read_decimal_string(value.get_ref<const std::string&>(), what);
  if (!value.is_number())
    throw InputError(what + ": expected an integer, not " + json_excerpt(value));
  const double number = value.get<double>();
  if (std::abs(number) >= 0x1p53) {
    throw InputError(what + ": a number near " + value.dump() +
                     " is too big for JSON to hold exactly; write it as a decimal string");
  }
  throw InputError(what + ": " + (std::trunc(number) == number ? "a number near " : "") +
                   value.dump() + " is a fraction, not an integer");
}

std::uint64_t read_natural(const nlohmann::json& value, const std::string& what) {
  const Integer number = read_integer(value, what);
  if (number < 0) throw InputError(what + " must not be negative");
  if (!number.fits_int64()) throw InputError(what + " is too large: the limit is 2^63 - 1");
  return number.to_int64();
}

std::vector<Integer> read_integers(const nlohmann::json& value, const std::string& what) {
  std::vector<Integer> integers;
  integers.reserve(require_list(value, what).size());
  for (const nlohmann::json& entry : value.get_ref<const nlohmann::json::array_t&>()) {
    integers.push_back(read_integer(entry, what));
  }
  return integers;
}

ConstraintMatrix read_matrix(const nlohmann::json& value, const std::string& what) {
  if (!value.is_object()) {
    throw InputError(what + " must be isl notation or a matrix, not " + json_excerpt(value));
  }
  const std::uint64_t dims = read_natural(require_field(value, "dims", what), what + ".dims");
  const nlohmann::json* given_locals = find_field(value, "locals");
  const std::uint64_t locals = given_locals ? read_natural(*given_locals, what + ".locals") : 0;
  if (dims + locals > kMaxVariables) throw past_limit("variables", kMaxVariables);
  refuse_stray_rows(value, what);
  ConstraintMatrix matrix(dims, locals);
  read_matrix_rows(value, /*equalities=*/true, what, matrix);
  read_matrix_rows(value, /*equalities=*/false, what, matrix);
  if (matrix.rows() > kMaxRows) throw past_limit("rows", kMaxRows);
  return matrix;
}

Set read_set(const nlohmann::json& value, const std::string& what) {
  const nlohmann::json* list = value.is_object() ? find_field(value, "union") : nullptr;
  if (list == nullptr) return Set(read_matrix(value, what));
  for (const char* name : {"eq", "ineq", "locals"}) {
    if (value.contains(name))
      throw InputError(what + " has both union and " + name + "; that belongs in a part");
  }
  const std::size_t dims = read_matrix({{"dims", require_field(value, "dims", what)}}, what).dims();
  std::vector<ConstraintMatrix> parts;
  for (const nlohmann::json& part : require_list(*list, what + ".union")) {
    const std::string name = what + ".union[" + std::to_string(parts.size()) + "]";
    if (!part.is_object() || part.contains("union"))
      throw InputError(name + " must be a matrix, not " + json_excerpt(part));
    parts.push_back(read_matrix(part, name));
    if (parts.back().dims() != dims) {
      throw InputError(name + " has " + std::to_string(parts.back().dims()) +
                       " dims, but the union has " + std::to_string(dims));
    }
  }
  return {dims, std::move(parts)};
}

std::vector<Integer> read_field(const nlohmann::json& value, const Field& field, std::size_t dims) {
  if (field.shape == Field::Shape::integer) return {read_integer(value, field.name)};
  if (field.shape == Field::Shape::integers) return read_integers(value, field.name);
  if (field.shape == Field::Shape::leading) {
    const Integer count = read_integer(value, field.name);
    if (count >= 0 && count <= dims) return {count};
    throw InputError(std::string(field.name) + " must be from 0 to the number of dims, " +
                     std::to_string(dims));
  }
  if (field.shape == Field::Shape::row) return read_exactly(value, 1 + dims, field.name);
  if (field.shape == Field::Shape::point) return read_exactly(value, dims, field.name);
  if (field.shape == Field::Shape::words) return read_words(value, field);
  std::vector<Integer> flat;
  for (const nlohmann::json& entries : require_list(value, field.name)) {
    const std::vector<Integer> row =
        read_exactly(entries, 1 + dims, std::string("a row of ") + field.name);
    flat.insert(flat.end(), row.begin(), row.end());
  }
  return flat;
}

Value read_value(const nlohmann::json& value, ResultKind kind, std::size_t dims,
                 const std::string& what) {
  switch (kind) {
    case ResultKind::boolean:
      if (value.is_boolean()) return value.get<bool>();
      throw InputError(what + " must be true or false, not " + json_excerpt(value));
    case ResultKind::point:
      if (value.is_null()) return std::optional<Point>();
      return std::optional<Point>(read_exactly(value, dims, what));
    case ResultKind::table_or_none:
      return value.is_null() ? std::nullopt : std::optional(read_table(value, dims, what));
    case ResultKind::range:
      return value.is_null() ? std::nullopt : std::optional(read_range(value, what));
    case ResultKind::extremum:
      if (value.is_null()) return Extremum{Extremum::Kind::empty};
      if (value == "unbounded") return Extremum{Extremum::Kind::unbounded};
      return Extremum{.point = read_exactly(value, dims, what)};
    case ResultKind::text:
      if (value.is_string()) return value.get<std::string>();
      throw InputError(what + " must be a string, not " + json_excerpt(value));
    case ResultKind::set:
      if (value == "unbounded") return SetValue();
      return SetValue{read_set(value, what)};
    case ResultKind::optimum:
      if (value.is_null()) return Optimum{Optimum::Kind::empty};
      if (value == "unbounded") return Optimum{Optimum::Kind::unbounded};
      return Optimum{.value = read_integer(value, what)};
    case ResultKind::relation:
      return read_relation(value, what);
    case ResultKind::count:
      if (value == "unbounded") return CountValue();
      if (value.is_string() && value.get<std::string>().find('{') != std::string::npos)
        return CountValue{value.get<std::string>()};
      return CountValue{read_integer(value, what)};
    case ResultKind::flow:
      return read_flow(value, what);
    case ResultKind::table:
      break;
  }
  return read_table(value, dims, what);
}

}  // namespace sdbm::harness
