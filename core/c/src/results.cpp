#include "results.h"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <new>
#include <span>

namespace sdbm::c {
namespace {

void* allocate(std::size_t bytes) {
  void* memory = std::malloc(bytes);
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

/// A Head, followed in the same allocation by what `numbers` points to.
template <class Head>
struct Packed {
  Head* head;
  sdbm_numbers numbers;
};

template <class Head>
Packed<Head> pack(std::span<const Integer> values) {
  static_assert(sizeof(Head) % alignof(std::int64_t) == 0);
  const std::size_t count = values.size();
  if (std::ranges::all_of(values, &Integer::fits_int64)) {
    auto* head = new (allocate(sizeof(Head) + count * sizeof(std::int64_t))) Head{};
    auto* words = reinterpret_cast<std::int64_t*>(head + 1);
    std::ranges::transform(values, words, &Integer::to_int64);
    return {head, {count, words, nullptr}};
  }
  std::string digits;
  for (const Integer& value : values) digits.append(value.to_string()).push_back('\0');
  auto* head = new (allocate(sizeof(Head) + count * sizeof(char*) + digits.size())) Head{};
  auto* texts = reinterpret_cast<const char**>(head + 1);
  char* next = reinterpret_cast<char*>(texts + count);
  digits.copy(next, digits.size());
  for (std::size_t k = 0; k < count; ++k, next += std::strlen(next) + 1) texts[k] = next;
  return {head, {count, nullptr, texts}};
}

}  // namespace

char* exported(const std::string& text) {
  return static_cast<char*>(std::memcpy(allocate(text.size() + 1), text.c_str(), text.size() + 1));
}

sdbm_numbers* exported(const std::optional<Point>& point) {
  if (!point) return nullptr;
  const auto [head, numbers] = pack<sdbm_numbers>(*point);
  *head = numbers;
  return head;
}

sdbm_numbers* exported(std::span<const Rational> values) {
  Point numbers;
  for (const Rational& value : values)
    numbers.insert(numbers.end(), {value.numerator(), value.denominator()});
  return exported(std::optional(std::move(numbers)));
}

sdbm_rows* exported(const ConstraintMatrix& matrix) {
  std::vector<Integer> entries;
  entries.reserve(matrix.rows() * matrix.columns());
  for (std::size_t r = 0; r < matrix.rows(); ++r) {
    for (std::size_t c = 0; c < matrix.columns(); ++c) entries.push_back(matrix.at(r, c));
  }
  const auto [head, numbers] = pack<sdbm_rows>(entries);
  *head = {matrix.dims(), matrix.locals(), matrix.equalities(), matrix.rows(), numbers};
  return head;
}

sdbm_range* exported(const std::optional<Range>& range) {
  if (!range) return nullptr;
  const Point values = {range->min.value_or(0), range->max.value_or(0), range->stride,
                        range->residue};
  const Packed<sdbm_range> packed = pack<sdbm_range>(values);
  const auto at = [&](std::size_t k) -> sdbm_integer {
    if (values[k].fits_int64()) return {values[k].to_int64(), nullptr};
    return {0, packed.numbers.texts[k]};
  };
  *packed.head = {range->min.has_value(), range->max.has_value(), at(0), at(1), at(2), at(3)};
  return packed.head;
}

sdbm_extremum* exported(const Extremum& extremum) {
  const auto [head, numbers] = pack<sdbm_extremum>(extremum.point);
  *head = {extremum.kind == Extremum::Kind::point   ? SDBM_ATTAINED
           : extremum.kind == Extremum::Kind::empty ? SDBM_EMPTY
                                                    : SDBM_UNBOUNDED,
           numbers};
  return head;
}

sdbm_extremum* exported(const Optimum& optimum) {
  if (optimum.kind == Optimum::Kind::value) return exported(Extremum{.point = {optimum.value}});
  const bool is_empty = optimum.kind == Optimum::Kind::empty;
  return exported(Extremum{is_empty ? Extremum::Kind::empty : Extremum::Kind::unbounded});
}

}  // namespace sdbm::c

void sdbm_free(void* result) { std::free(result); }
