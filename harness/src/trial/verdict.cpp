#include "trial/verdict.h"

#include "isl/notation.h"
#include "operations/case_writer.h"
#include "operations/isl_answer.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

std::string brief_json(const Value& value) { return shortened(json_text(value), 600); }

Objection object_unless_same(const Value& a, const Value& b, isl_ctx* context) {
  if (const auto* set = std::get_if<SetValue>(&a))
    return object_unless_equal(*set, std::get<SetValue>(b), context);
  if (const auto* relations = std::get_if<RelationValue>(&a))
    return object_unless_equal(*relations, std::get<RelationValue>(b), context);
  const auto* table = std::get_if<BoundTable>(&a);
  return (table != nullptr ? same_table(*table, std::get<BoundTable>(b)) : a == b) ? Objection()
                                                                                   : "";
}

Objection object_to(const Case& item, const char* who, const Value& given, const std::string& judge,
                    const Value& right, isl_ctx* context) {
  const auto compare = operation(item.op).compare;
  Objection objection = "";
  if (given.index() == right.index()) {
    objection = compare != nullptr ? compare(item, given, right, context)
                                   : object_unless_same(given, right, context);
  }
  if (!objection) return std::nullopt;
  return std::string(who) + " " + brief_json(given) + ", but " + judge + " " + brief_json(right) +
         (objection->empty() ? "" : ": " + *objection);
}

/// A coarse table as the normal form of the set that it denotes.
Value sharpened(const Answer& answer, const Answer& reference, isl_ctx* context) {
  const auto* table = std::get_if<BoundTable>(&answer.value);
  if (!answer.coarse || table == nullptr || answer.value == reference.value) return answer.value;
  return oracle_normal_form(context, *table);
}

/// A point needs no second opinion, and one from the core also proves that a set is not empty.
Verdict weigh_without_isl(const Case& item, const Answer& answer, const Answer& reference,
                          isl_ctx* context) {
  if (const auto confirm = operation(item.op).confirm;
      confirm != nullptr && reference.outcome == Outcome::outside) {
    const Objection objection = confirm(item, answer.value, context);
    if (!objection) return {Verdict::Kind::agreed, answer.route};
    return {Verdict::Kind::wrong, answer.route,
            "the answer is " + brief_json(answer.value) + ", but " + *objection};
  }
  const bool said_not_empty =
      item.op == Op::is_empty && answer.value == Value(false) && !item.args.empty();
  const Value witness = said_not_empty ? operation(Op::sample).core(item, {}).value : answer.value;
  const auto* point = std::get_if<std::optional<Point>>(&witness);
  if ((!said_not_empty && item.op != Op::sample) || point == nullptr || !*point) {
    return {Verdict::Kind::unchecked, answer.route, reference.reason};
  }
  if (oracle_contains(context, item.args[0], **point)) return {Verdict::Kind::agreed, answer.route};
  return {Verdict::Kind::wrong, answer.route,
          "the point " + brief_json(witness) + " is not in the set"};
}

}  // namespace

Verdict Judge::weigh(const Case& item, const Answer& answer, const Answer& reference) const {
  isl_ctx* context = context_.get();
  using Kind = Verdict::Kind;
  if (answer.outcome == Outcome::error) return {Kind::wrong, {}, "error: " + answer.reason};
  if (item.expect && std::holds_alternative<SetValue>(*item.expect) &&
      result_kind(item) != ResultKind::set)
    return weigh_table(item, answer, reference);
  const bool answered = answer.outcome == Outcome::ok;
  const bool known = reference.outcome == Outcome::ok;
  const Value value = answered ? sharpened(answer, reference, context) : Value();
  Objection objection;
  if (answered && known)
    objection = object_to(item, "the answer is", value, name_ + " says", reference.value, context);
  const auto refute = operation(item.op).refute;
  if (objection && refute != nullptr && value.index() == reference.value.index()) {
    if (const Objection fault = refute(item, value, reference.value, context)) {
      const std::string detail =
          name_ + " is wrong: " + *fault + ". It says " + brief_json(reference.value);
      Verdict verdict = weigh(item, answer, {.outcome = Outcome::limit});
      verdict.isl_is_wrong = !verdict.is_failure();
      if (verdict.isl_is_wrong) verdict.detail = detail;
      return verdict;
    }
  }
  if (!objection && known && item.expect) {
    objection =
        object_to(item, "expect is", *item.expect, name_ + " says", reference.value, context);
  }
  if (!objection && answered && item.expect) {
    objection = object_to(item, "the answer is", value, "expect is", *item.expect, context);
  }
  // Only the core gives a route.
  if (const auto promise = operation(item.op).promise;
      !objection && answered && answer.route && promise != nullptr) {
    objection = promise(item, value, context);
    if (objection) objection = "the answer is " + brief_json(value) + ", but " + *objection;
  }
  if (objection) return {Kind::wrong, answer.route, *objection};
  if (!answered) {
    return {answer.outcome == Outcome::limit ? Kind::limit : Kind::outside, {}, answer.reason};
  }
  if (known || item.expect) return {Kind::agreed, answer.route};
  return weigh_without_isl(item, answer, reference, context);
}

/// A table may only enclose the set that `expect` gives. So that is held against the exact result.
Verdict Judge::weigh_table(const Case& item, const Answer& answer, const Answer& reference) const {
  Case bare = item;
  bare.expect.reset();
  Verdict verdict = weigh(bare, answer, reference);
  const Result<Set> exact = operation(item.op).exact(item, {});
  if (verdict.is_failure() || !exact.ok()) return verdict;
  const SetValue result = {exact.value()};
  const Objection objection = object_unless_same(result, *item.expect, context_.get());
  if (!objection) return verdict;
  return {Verdict::Kind::wrong, answer.route,
          "the exact result is " + brief_json(result) + ", but expect is " +
              brief_json(*item.expect) + ": " + *objection};
}

Judge::Judge(const BackendOptions& options) : Judge(make_backend("isl", options), "isl", options) {}

Judge::Judge(std::shared_ptr<Backend> reference, std::string name, const BackendOptions& options)
    : reference_(std::move(reference)), name_(std::move(name)), context_(options.isl_operations) {}

Answer Judge::reference(const Case& item) { return reference_->answer(item); }

Verdict Judge::verdict(const Case& item, const Answer& answer, const Answer& reference) {
  context_.restart();
  Verdict verdict;
  try {
    verdict = weigh(item, answer, reference);
    // Not every caller inside isl passes a failure on.
    if (context_.over_limit()) throw IslFailure();
  } catch (const IslFailure&) {
    verdict = {Verdict::Kind::unchecked, answer.route, "isl: " + context_.message()};
  }
  verdict.outcome = answer.outcome;
  verdict.rows = rows_of(answer.value);
  return verdict;
}

std::string describe_failure(const Case& item, const Verdict& verdict) {
  std::string text = item.file.empty() ? "" : item.file + ":" + std::to_string(item.line) + ": ";
  text += printable(item.id) + (item.id.empty() ? "" : ": ") + op_name(item.op) + ": " +
          printable(verdict.detail) + "\n";
  constexpr std::size_t kScreenful = 4000;
  for (const std::string& set : isl_notations(item))
    text += "  " + shortened(set, kScreenful) + "\n";
  if (const std::string fields = extra_fields_json(item); !fields.empty()) {
    text += "  with " + fields.substr(1) + "\n";
  }
  return text;
}

}  // namespace sdbm::harness
