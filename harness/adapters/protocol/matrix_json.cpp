#include "protocol/matrix_json.h"

namespace sdbm::harness {
namespace {

/// Only the mark of a schedule tree can have bytes that are not printable ASCII.
std::string in_quotes(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') quoted += '\\';
    quoted += c >= ' ' && c <= '~' ? c : '?';
  }
  return quoted + '"';
}

}  // namespace

std::string json_integer(const Integer& value) {
  return value.fits_int64() ? std::to_string(value.to_int64()) : '"' + value.to_string() + '"';
}

std::string json_integers(std::span<const Integer> values) {
  return json_list(values.size(), [values](std::size_t k) { return json_integer(values[k]); });
}

std::string json_matrix(const MatrixView& matrix) {
  const auto rows = [&matrix](std::size_t begin, std::size_t end) {
    return json_list(end - begin, [&](std::size_t row) {
      return json_list(matrix.columns(), [&](std::size_t column) {
        return json_integer(matrix.at(begin + row, column));
      });
    });
  };
  return R"({"dims":)" + std::to_string(matrix.dims()) + R"(,"locals":)" +
         std::to_string(matrix.locals()) + R"(,"eq":)" + rows(0, matrix.equalities()) +
         R"(,"ineq":)" + rows(matrix.equalities(), matrix.rows()) + "}";
}

std::string json_union(std::size_t dims, std::span<const ConstraintMatrix> parts) {
  return R"({"dims":)" + std::to_string(dims) + R"(,"union":)" +
         json_list(parts.size(), [parts](std::size_t k) { return json_matrix(parts[k]); }) + "}";
}

std::string case_fields(std::string_view op, const std::string& arguments) {
  return R"("op":")" + std::string(op) + R"(","args":)" + arguments;
}

std::string notation_case(std::string_view op, std::span<const std::string> arguments) {
  return case_fields(
      op, json_list(arguments.size(), [&](std::size_t k) { return in_quotes(arguments[k]); }));
}

}  // namespace sdbm::harness
