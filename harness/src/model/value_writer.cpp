#include "model/value_writer.h"

#include <nlohmann/json.hpp>

#include "protocol/matrix_json.h"

namespace sdbm::harness {
namespace {

std::string value_json(bool value) { return value ? "true" : "false"; }

std::string value_json(const std::optional<Point>& point) {
  return point ? json_integers(*point) : "null";
}

std::string value_json(const BoundTable& table) {
  if (table.empty) return R"({"empty":true})";
  const std::string bounds = json_list(table.dims + 1, [&table](Node from) {
    return json_list(table.dims + 1, [&table, from](Node to) {
      const Bound& bound = table.bound(from, to);
      return bound ? json_integer(*bound) : "null";
    });
  });
  return R"({"stride":)" + json_integers(table.stride) + R"(,"residue":)" +
         json_integers(table.residue) + R"(,"bound":)" + bounds + "}";
}

std::string value_json(const std::optional<BoundTable>& table) {
  return table ? value_json(*table) : "null";
}

std::string value_json(const std::optional<Range>& range) {
  if (!range) return "null";
  const auto end = [](const Bound& bound) { return bound ? json_integer(*bound) : "null"; };
  return R"({"min":)" + end(range->min) + R"(,"max":)" + end(range->max) + R"(,"stride":)" +
         json_integer(range->stride) + R"(,"residue":)" + json_integer(range->residue) + "}";
}

std::string value_json(const Extremum& extremum) {
  if (extremum.kind == Extremum::Kind::point) return json_integers(extremum.point);
  return extremum.kind == Extremum::Kind::empty ? "null" : R"("unbounded")";
}

std::string value_json(const std::string& text) { return json_string(text); }

std::string value_json(const SetValue& value) {
  return value.set ? json_union(value.set->dims(), value.set->parts()) : R"("unbounded")";
}

std::string value_json(const RelationValue& value) {
  return json_string(value.all ? to_isl_notation(*value.all) : "unbounded");
}

std::string value_json(const FlowValue& flow) {
  std::string text;
  for (std::size_t k = 0; k < flow.parts.size(); ++k)
    text +=
        (k == 0 ? "{" : ",") + json_string(FlowValue::kNames[k]) + ':' + value_json(flow.parts[k]);
  return text + '}';
}

std::string value_json(const CountValue& value) {
  const auto* number = std::get_if<Integer>(&value.count);
  return number != nullptr ? json_integer(*number) : json_string(value.text());
}

std::string value_json(const Optimum& optimum) {
  if (optimum.kind == Optimum::Kind::value) return json_integer(optimum.value);
  return optimum.kind == Optimum::Kind::empty ? "null" : R"("unbounded")";
}

}  // namespace

std::string json_id(const Case& item) { return item.id_is_number ? item.id : json_string(item.id); }

std::string answer_line(const Case& item, const Answer& answer) {
  std::string line = R"({"id":)" + json_id(item) + R"(,"status":")" + outcome_name(answer.outcome);
  if (answer.outcome != Outcome::ok)
    return line + R"(","reason":)" + json_string(answer.reason) + "}";
  line += R"(","result":)" + json_text(answer.value);
  if (answer.route) line += R"(,"route":")" + std::string(route_name(*answer.route)) + '"';
  if (answer.exact == false) line += R"(,"exact":false)";
  return line + (answer.coarse ? R"(,"coarse":true})" : "}");
}

std::string json_text(const Value& value) {
  return std::visit([](const auto& alternative) { return value_json(alternative); }, value);
}

std::string json_string(std::string_view text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

const char* outcome_name(Outcome outcome) {
  constexpr const char* kNames[] = {"ok", "outside", "limit", "error"};
  return kNames[static_cast<std::size_t>(outcome)];
}

const char* route_name(Route route) {
  constexpr const char* kNames[] = {"as_written", "reduced", "searched"};
  return kNames[static_cast<std::size_t>(route)];
}

}  // namespace sdbm::harness
