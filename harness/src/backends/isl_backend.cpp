#include "backends/isl_backend.h"

#include <isl/version.h>

#include <algorithm>

#include "isl/relations.h"
#include "operations/isl_answer.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

std::uint64_t digest_of_isl(const IslAnswer& answer) {
  const auto* value = std::get_if<Value>(&answer);
  return value != nullptr ? digest_of(*value) : 1;
}

bool is_marked_empty(const IslOperand& operand) {
  if (operand.whole) return isl_set_plain_is_empty(operand.whole.get()) == isl_bool_true;
  return !operand.parts.empty() && std::ranges::all_of(operand.parts, [](const auto& part) {
    return isl_basic_set_plain_is_empty(part.get()) == isl_bool_true;
  });
}

}  // namespace

class IslBackend::Objects final : public Batch {
 public:
  Objects(IslBackend& backend, std::span<const Case* const> items) : backend_(backend) {
    for (const Case* item : items) {
      Query& query = queries_.emplace_back();
      try {
        query.operands = backend.build(*item);
      } catch (const IslFailure&) {
        empties_.push_back(nullptr);
        continue;
      }
      const bool is_plain = item->op == Op::is_empty && item->args[0].is_convex();
      empties_.push_back(is_plain ? query.operands[0].parts[0].get() : nullptr);
      if (!is_plain) query.item = *item;
    }
  }

  std::uint64_t run(std::size_t begin, std::size_t end) override {
    std::uint64_t digest = 0;
    for (std::size_t k = begin; k < end; ++k) {
      isl_ctx_reset_operations(backend_.context_.get());
      digest += empties_[k] != nullptr ? backend_.ask_if_empty(empties_[k]) : run(queries_[k]);
    }
    return digest;
  }

  bool has_found_an_empty_set() const override {
    return std::ranges::any_of(queries_, [](const Query& query) {
      return std::ranges::any_of(query.operands, is_marked_empty);
    });
  }

 private:
  struct Query {
    Case item;
    std::vector<IslOperand> operands;  ///< None if isl could not build them.
  };

  std::uint64_t run(Query& query) {
    try {
      return query.operands.empty() ? 0 : digest_of_isl(backend_.ask(query.item, query.operands));
    } catch (const IslFailure&) {
      return 0;
    }
  }

  IslBackend& backend_;
  std::vector<isl_basic_set*> empties_;
  std::vector<Query> queries_;
};

IslBackend::IslBackend(const BackendOptions& options)
    : context_(options.isl_operations),
      strides_(options.strides),
      reads_notation_(options.isl_reads_notation) {}

std::vector<IslOperand> IslBackend::build(const Case& item) const {
  const Operation& definition = operation(item.op);
  const bool substitutes = strides_ == StrideEncoding::substituted;
  context_.restart();
  std::vector<IslOperand> operands =
      to_operands(context_.get(), item.args,
                  substitutes ? definition.substitutable : Substitutable::none, definition.form);
  for (const RelationArgument& argument : item.relations) {
    if (argument.tree) {
      operands.push_back(
          {.context = context_.get(), .tree = read_tree_with_isl(context_.get(), argument.text)});
      continue;
    }
    IslRelations read = reads_notation_ ? read_with_isl(context_.get(), argument.text)
                                        : IslRelations{.all = to_isl(context_.get(), argument.all)};
    if (item.is_single && read.one == nullptr)
      read = own_relations(isl_map_from_union_map(read.all.release()));
    if (!item.is_single) read = {.all = as_union(std::move(read))};
    operands.push_back({.context = context_.get(), .relations = std::move(read)});
  }
  if (definition.prepare_isl != nullptr) definition.prepare_isl(item, operands);
  return operands;
}

IslAnswer IslBackend::ask(Case& item, std::span<IslOperand> operands) {
  return operation(item.op).isl(item, operands);
}

bool IslBackend::ask_if_empty(isl_basic_set* set) {
  return isl_basic_set_is_empty(set) == isl_bool_true;
}

Answer IslBackend::answer(const Case& item) {
  try {
    Case copy = item;
    std::vector<IslOperand> operands = build(item);
    IslAnswer given = ask(copy, operands);
    // Not every caller inside isl passes a failure on.
    if (isl_ctx_last_error(context_.get()) != isl_error_none || context_.over_limit())
      throw IslFailure();
    context_.restart();
    if (const auto* lack = std::get_if<Undecided>(&given)) return undecided_answer(*lack);
    return {.value = to_value(std::move(given))};
  } catch (const IslFailure&) {
    const std::string message = context_.message();
    if (!context_.over_limit()) return {.outcome = Outcome::error, .reason = "isl: " + message};
    return {.outcome = Outcome::limit, .reason = "isl reached its limit on operations"};
  }
}

std::unique_ptr<Batch> IslBackend::prepare(std::span<const Case* const> items) {
  return std::make_unique<Objects>(*this, items);
}

std::uint64_t IslBackend::build_and_run(const Case& item) {
  try {
    std::vector<IslOperand> operands = build(item);
    return digest_of_isl(operation(item.op).isl(item, operands));
  } catch (const IslFailure&) {
    return 0;
  }
}

std::string IslBackend::describe() const {
  return std::string(trimmed(isl_version())) + (strides_ == StrideEncoding::substituted
                                                    ? ", strides substituted"
                                                    : ", strides as existentials");
}

}  // namespace sdbm::harness
