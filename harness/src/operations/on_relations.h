#pragma once

#include "operations/isl_answer.h"

// What the operations on relations share.

namespace sdbm::harness {

/// `kAsk(arguments..., options)` is generic, and gets Relations or UnionRelations.
template <auto kAsk, std::size_t kArity>
Answer core_on_relations(const Case& item, const Options& options) {
  const auto ask = [&](const auto& first, const auto& last) {
    if constexpr (kArity == 1) {
      return to_answer(kAsk(first, options));
    } else {
      return to_answer(kAsk(first, last, options));
    }
  };
  const UnionRelation& first = item.relations.front().all;
  const UnionRelation& last = item.relations.back().all;
  return item.is_single ? ask(first.members()[0], last.members()[0]) : ask(first, last);
}

/// Calls a function of isl on this member of each operand.
template <class Result, class... Parameters, class Held>
IslAnswer call_on_operands(Result (*function)(Parameters...), std::span<IslOperand> args,
                           Held IslRelations::*held) {
  const auto call = [&](const auto& pass) {
    if constexpr (sizeof...(Parameters) == 1) {
      return call_isl(function, pass(args[0].relations.*held));
    } else {
      return call_isl(function, pass(args[0].relations.*held), pass(args[1].relations.*held));
    }
  };
  if constexpr (std::is_same_v<Result, isl_bool>) {
    return truth(call([](Held& kept) { return kept.get(); }));
  } else {
    return own_relations(call([](Held& taken) { return taken.release(); }));
  }
}

template <auto kOnOne, auto kOnAll>
IslAnswer isl_on_relations(const Case& item, std::span<IslOperand> args) {
  return item.is_single ? call_on_operands(kOnOne, args, &IslRelations::one)
                        : call_on_operands(kOnAll, args, &IslRelations::all);
}

template <class Result, class... Parameters>
constexpr std::pair<std::size_t, ResultKind> signature_of(Result (*)(Parameters...)) {
  return {sizeof...(Parameters),
          std::is_same_v<Result, isl_bool> ? ResultKind::boolean : ResultKind::relation};
}

/// For what isl has one function on maps for, and one on unions.
template <auto kAsk, auto kOnOne, auto kOnAll>
Operation operation_on_relations(const char* shapes, const char* summary) {
  constexpr auto kSignature = signature_of(kOnAll);
  return {.summary = summary,
          .arity = kSignature.first,
          .result = kSignature.second,
          .shapes = shapes,
          .core = core_on_relations<kAsk, kSignature.first>,
          .isl = isl_on_relations<kOnOne, kOnAll>};
}

/// For Operation::validate.
inline void require_single(const Case& item) {
  const bool has_none = std::ranges::any_of(
      item.relations, [](const auto& each) { return each.all.members().empty(); });
  if (item.is_single) return;
  throw InputError(std::string(op_name(item.op)) + " takes " + operation(item.op).shapes +
                   ", each in one space" + (has_none ? " and not plainly empty" : ""));
}

/// The only one of a field of words.
inline std::size_t word_of(const Case& item, const char* field) {
  return item.fields.at(field).at(0).to_int64();
}

}  // namespace sdbm::harness
