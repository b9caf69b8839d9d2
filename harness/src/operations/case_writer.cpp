#include "operations/case_writer.h"

#include "operations/operation.h"
#include "protocol/matrix_json.h"

namespace sdbm::harness {
namespace {

std::string field_json(const Field& field, std::span<const Integer> values, std::size_t dims) {
  if (field.shape == Field::Shape::integer || field.shape == Field::Shape::leading)
    return json_integer(values[0]);
  if (field.shape == Field::Shape::words) {
    return json_list(values.size(),
                     [&](std::size_t k) { return json_string(field.words[values[k].to_int64()]); });
  }
  if (field.shape != Field::Shape::rows) return json_integers(values);
  return json_list(values.size() / (1 + dims), [&](std::size_t row) {
    return json_integers(values.subspan(row * (1 + dims), 1 + dims));
  });
}

std::string set_json(const Set& set) {
  return set.parts().size() == 1 ? json_matrix(set.parts()[0])
                                 : json_union(set.dims(), set.parts());
}

}  // namespace

std::string extra_fields_json(const Case& item) {
  const Operation& definition = operation(item.op);
  std::string line;
  if (definition.takes_vars) {
    line += R"(,"vars":)" + json_integers(std::vector<Integer>(item.vars.begin(), item.vars.end()));
  }
  for (const Field& field : definition.fields) {
    const auto found = item.fields.find(field.name);
    if (found == item.fields.end()) continue;
    line += "," + json_string(field.name) + ":" + field_json(field, found->second, item.dims());
  }
  return line;
}

std::string case_line(const Case& item) {
  std::string line = item.id.empty() ? "{" : R"({"id":)" + json_id(item) + ",";
  line += R"("op":")" + std::string(op_name(item.op)) + R"(","args":)";
  line += json_list(item.args.size() + item.relations.size(), [&item](std::size_t k) {
    return item.args.empty() ? json_string(item.relations[k].text) : set_json(item.args[k]);
  });
  line += extra_fields_json(item);
  if (item.expect) line += R"(,"expect":)" + json_text(*item.expect);
  if (item.count != 1) line += R"(,"count":)" + std::to_string(item.count);
  if (!item.stage.empty()) line += R"(,"stage":)" + json_string(item.stage);
  const char* opening = R"(,"stage_counts":{)";
  for (const auto& [stage, count] : item.stage_counts) {
    line += std::exchange(opening, ",") + json_string(stage) + ":" + std::to_string(count);
  }
  return line + (item.stage_counts.empty() ? "}" : "}}");
}

}  // namespace sdbm::harness
