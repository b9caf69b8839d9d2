// Reads the bytes as a case on small matrices, and holds the core's answer against isl's.

#include <cstdlib>
#include <iostream>

#include "consume.h"
#include "operations/case_writer.h"
#include "operations/operation.h"
#include "trial/verdict.h"

namespace sdbm::harness {
namespace {

/// A row has one or two unit coefficients, or up to three of any size.
ConstraintMatrix::Row consume_row(FuzzedDataProvider& bytes, std::size_t columns) {
  ConstraintMatrix::Row row(columns);
  const auto shape = bytes.ConsumeIntegralInRange(0, 5);
  const auto entry = [&]() -> Integer& {
    return row[bytes.ConsumeIntegralInRange<std::size_t>(0, columns - 1)];
  };
  if (shape < 4) entry() = 1;
  if (shape < 3) entry() = -1;
  for (int term = 2; term < shape; ++term) entry() = consume_integer(bytes);
  row[0] = consume_integer(bytes);
  return row;
}

ConstraintMatrix consume_matrix(FuzzedDataProvider& bytes, std::size_t dims) {
  ConstraintMatrix matrix(dims, bytes.ConsumeIntegralInRange(0, 3));
  for (int left = bytes.ConsumeIntegralInRange(0, 3); left > 0; --left) {
    matrix.add_equality(consume_row(bytes, matrix.columns()));
  }
  for (int left = bytes.ConsumeIntegralInRange(0, 10); left > 0; --left) {
    matrix.add_inequality(consume_row(bytes, matrix.columns()));
  }
  return matrix;
}

void consume_fields(FuzzedDataProvider& bytes, Case& item) {
  const std::size_t dims = item.args[0].dims();
  const Operation& definition = operation(item.op);
  for (std::size_t dim = 0; definition.takes_vars && dim < dims; ++dim) {
    if (bytes.ConsumeBool()) item.vars.push_back(dim);
  }
  for (const Field& field : definition.fields) {
    if (field.shape == Field::Shape::row) item.fields[field.name] = consume_row(bytes, 1 + dims);
    if (field.shape == Field::Shape::leading && bytes.ConsumeBool()) {
      item.fields[field.name] = {bytes.ConsumeIntegralInRange<std::size_t>(0, dims)};
    }
  }
}

Case consume_case(FuzzedDataProvider& bytes) {
  Case item = {
      .op = bytes.PickValueInArray(
          {Op::is_empty, Op::sample,     Op::sample,     Op::certify,          Op::is_subset,
           Op::is_equal, Op::normalize,  Op::join,       Op::intersect,        Op::counterexample,
           Op::maximize, Op::minimize,   Op::lexmin,     Op::lexmax,           Op::union_,
           Op::subtract, Op::complement, Op::project,    Op::eliminate_locals, Op::remove_redundant,
           Op::coalesce, Op::gist,       Op::affine_hull})};
  const auto dims = bytes.ConsumeIntegralInRange<std::size_t>(0, 4);
  for (std::size_t k = 0; k < operation(item.op).arity; ++k) {
    Argument& set = item.args.emplace_back(consume_matrix(bytes, dims));
    for (int left = bytes.ConsumeIntegralInRange(-2, 2); left > 0; --left)
      set.add_part(consume_matrix(bytes, dims));
  }
  consume_fields(bytes, item);
  return item;
}

BackendOptions consume_options(FuzzedDataProvider& bytes) {
  static const std::vector<Target> targets = available_targets();
  BackendOptions options = {.core = {.budget = 20'000}};
  options.core.target = targets[bytes.ConsumeIntegralInRange<std::size_t>(0, targets.size() - 1)];
  options.core.techniques.probe = bytes.ConsumeBool();
  return options;
}

void check_one_case(FuzzedDataProvider& bytes) {
  static Judge judge({.isl_operations = 50'000});
  const BackendOptions options = consume_options(bytes);
  const Case item = consume_case(bytes);
  const Answer truth = judge.reference(item);
  // The paper backend stands for recognize(), which the core's own queries go past.
  for (const char* name : {"sdbm", "paper"}) {
    const Verdict verdict = judge.verdict(item, make_backend(name, options)->answer(item), truth);
    if (!verdict.is_failure()) continue;
    std::cerr << name << ": " << describe_failure(item, verdict) << '\n' << case_line(item) << '\n';
    std::abort();
  }
}

}  // namespace
}  // namespace sdbm::harness

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  FuzzedDataProvider bytes(data, size);
  sdbm::harness::check_one_case(bytes);
  return 0;
}
