#include "query/typed_case.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "corpus/case_reader.h"
#include "corpus/json_parser.h"
#include "operations/operation.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

std::vector<std::string> split_at(std::string_view text, char separator) {
  std::vector<std::string> items;
  while (!trimmed(text).empty()) {
    const std::size_t end = std::min(text.find(separator), text.size());
    items.emplace_back(trimmed(text.substr(0, end)));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return items;
}

nlohmann::json typed_field(const std::string& text, Field::Shape shape) {
  if (trimmed(text).starts_with('[')) return parse_json(text);
  if (shape == Field::Shape::integer || shape == Field::Shape::leading) return text;
  if (shape != Field::Shape::rows) return split_at(text, ',');
  nlohmann::json rows = nlohmann::json::array();
  for (const std::string& row : split_at(text, ';')) rows.push_back(split_at(row, ','));
  return rows;
}

nlohmann::json typed_set(const std::string& text) {
  const std::string_view whole = trimmed(text);
  const bool is_matrix = whole.starts_with('{') && trimmed(whole.substr(1)).starts_with('"');
  return is_matrix ? parse_json(text) : nlohmann::json(text);
}

}  // namespace

Case read_typed_case(const TypedCase& typed) {
  const Op op = parse_op(typed.op);
  const Operation& definition = operation(op);
  std::vector<Field> fields = definition.fields;
  if (definition.takes_vars) fields.push_back({"vars", Field::Shape::integers, ""});

  nlohmann::json record = {{"op", op_name(op)}, {"args", nlohmann::json::array()}};
  for (const std::string& text : typed.sets) record["args"].push_back(typed_set(text));
  for (const Field& field : fields) {
    if (const auto given = typed.fields.find(field.name); given != typed.fields.end()) {
      record[field.name] = typed_field(given->second, field.shape);
    } else if (field.required) {
      throw InputError(std::string(op_name(op)) + " needs --" + field.name);
    }
  }
  for (const auto& [name, text] : typed.fields) {
    if (!record.contains(name)) throw InputError(std::string(op_name(op)) + " takes no --" + name);
  }
  Case item = read_case(record);
  // As in isl, parameters and a relation's inputs are given, and are not optimized.
  const bool takes_given = std::ranges::any_of(
      fields, [](const Field& field) { return field.shape == Field::Shape::leading; });
  const std::size_t given = takes_given ? item.args[0].space_or_flat().offset(DimKind::output) : 0;
  if (given > 0) item.fields.try_emplace("given", Point{given});
  return item;
}

}  // namespace sdbm::harness
