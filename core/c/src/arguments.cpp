#include "arguments.h"

#include <string>

namespace sdbm::c {
namespace {

Integer parsed(const char* text) {
  const std::string_view digits = &required(text);
  if (std::optional<Integer> value = Integer::parse(digits)) return std::move(*value);
  throw Error("this is no decimal integer: " + std::string(digits));
}

Integer entry_of(sdbm_numbers numbers, std::size_t index) {
  if (numbers.texts != nullptr) return parsed(numbers.texts[index]);
  return array_of(numbers.words, numbers.count)[index];
}

}  // namespace

Integer integer_of(sdbm_integer integer) {
  return integer.text != nullptr ? parsed(integer.text) : integer.word;
}

std::vector<Integer> integers_of(sdbm_numbers numbers) {
  std::vector<Integer> integers;
  integers.reserve(numbers.count);
  for (std::size_t k = 0; k < numbers.count; ++k) integers.push_back(entry_of(numbers, k));
  return integers;
}

std::vector<std::size_t> indices_of(const std::size_t* first, std::size_t count) {
  const std::span<const std::size_t> indices = array_of(first, count);
  return {indices.begin(), indices.end()};
}

Linear linear_of(sdbm_linear linear) {
  if (linear.numbers.count == 0) throw Error("a linear expression lacks its constant");
  Linear sum = entry_of(linear.numbers, 0);
  for (std::size_t k = 0; k + 1 < linear.numbers.count; ++k) {
    const Integer factor = entry_of(linear.numbers, k + 1);
    if (factor == 0) continue;
    sum.add_multiple(factor, Variable(linear.variables != nullptr ? linear.variables[k] : k));
  }
  return sum;
}

LinearConstraint condition_of(const sdbm_condition& condition) {
  using Kind = LinearConstraint::Kind;
  Linear expression = linear_of(condition.expression);
  switch (condition.relation) {
    case SDBM_AT_LEAST_ZERO:
      return {Kind::at_most, -expression};
    case SDBM_ZERO:
      return {Kind::equal, std::move(expression)};
    case SDBM_NOT_ZERO:
      return {Kind::not_equal, std::move(expression)};
    case SDBM_MULTIPLE:
      return {Kind::congruent, std::move(expression), integer_of(condition.modulus)};
    case SDBM_NOT_MULTIPLE:
      return {Kind::not_congruent, std::move(expression), integer_of(condition.modulus)};
    default:
      throw Error("there is no relation " + std::to_string(condition.relation));
  }
}

Names names_of(const char* const* names, std::size_t dims) {
  Names copies;
  for (std::size_t k = 0; names != nullptr && k < dims; ++k) {
    copies.emplace_back(&required(names[k]));
  }
  return copies;
}

Names names_or_blanks(const char* const* names, std::size_t dims) {
  // A matrix refuses too many dims before they are all named.
  return names != nullptr ? names_of(names, dims) : Names(ConstraintMatrix(dims).dims());
}

BorrowedRows::BorrowedRows(const sdbm_rows* rows) : view_(borrow(required(rows))) {}

MatrixView BorrowedRows::borrow(const sdbm_rows& rows) {
  const MatrixView::Shape shape = {rows.dims, rows.locals, rows.equalities, rows.rows};
  sdbm_numbers entries = rows.entries;
  if (entries.texts == nullptr) return {shape, array_of(entries.words, entries.count)};
  // Should the product wrap around, the view refuses the shape.
  entries.count = std::min(entries.count, rows.rows * (1 + rows.dims + rows.locals));
  parsed_ = integers_of(entries);
  return {shape, parsed_};
}

}  // namespace sdbm::c
