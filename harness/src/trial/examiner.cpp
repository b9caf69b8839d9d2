#include "trial/examiner.h"

#include <algorithm>
#include <cstring>

#include "operations/case_writer.h"
#include "support/stopwatch.h"

namespace sdbm::harness {
namespace {

/// A Verdict without its detail, which follows it.
struct PackedVerdict {
  Verdict::Kind kind;
  std::optional<Route> route;
  Outcome outcome;
  std::uint32_t rows;
  float cost_ns;
  bool isl_is_wrong;
  bool has_own_time;
};

}  // namespace

std::string Examiner::work(Backend& backend, const Case& item, double judge_seconds) {
  reference_.reset();
  agreed_.clear();
  return work_again(backend, item, judge_seconds);
}

std::string Examiner::work_again(Backend& backend, const Case& item, double judge_seconds) {
  Stopwatch watch;
  const Answer answer = backend.answer(item);
  const float cost_ns = watch.lap();
  const bool answered = answer.outcome == Outcome::ok;
  reset_time_limit(judge_seconds > 0 ? judge_seconds : timeout_);
  Verdict verdict = {.route = answer.route,
                     .outcome = answer.outcome,
                     .rows = static_cast<std::uint32_t>(rows_of(answer.value))};
  if (!answered || std::ranges::find(agreed_, answer.value) == agreed_.end()) {
    // With no answer and no `expect` there is nothing to ask about.
    if (!reference_ && judge_seconds > 0 && (answered || item.expect))
      reference_ = judge_.reference(item);
    verdict = judge_.verdict(item, answer,
                             reference_.value_or(Answer{Outcome::limit, false, "isl was stopped"}));
    if (verdict.kind == Verdict::Kind::agreed) agreed_.push_back(answer.value);
  }
  const PackedVerdict head = {
      verdict.kind, verdict.route,        verdict.outcome,          verdict.rows,
      cost_ns,      verdict.isl_is_wrong, answer.own_ns.has_value()};
  return std::string(reinterpret_cast<const char*>(&head), sizeof head) + verdict.detail;
}

Verdict Examiner::unpack(const std::string& packed) {
  PackedVerdict head;
  std::memcpy(&head, packed.data(), sizeof head);
  return {head.kind, head.route,   packed.substr(sizeof head), head.outcome,
          head.rows, head.cost_ns, head.isl_is_wrong,          head.has_own_time};
}

Verdict Examiner::blame(Backend& backend, const Case& item, const Isolated& loss, double seconds) {
  using Kind = Verdict::Kind;
  const Isolated alone = run_isolated([&] { return backend.answer(item).reason; }, seconds);
  if (alone.end == Isolated::End::crashed)
    return {Kind::crashed, {}, "the backend crashed: " + alone.text};
  if (alone.end == Isolated::End::timed_out) {
    return backend.promises_to_end() ? Verdict{Kind::hung, {}, "the backend hung: " + alone.text}
                                     : Verdict{Kind::limit, {}, alone.text, Outcome::limit};
  }
  const bool has_crashed = loss.end == Isolated::End::crashed;
  const auto judge_alone = [&] { return judge_.reference(item).reason; };
  if (has_crashed && run_isolated(judge_alone, seconds).end != Isolated::End::crashed)
    return {Kind::crashed, {}, "a crash that neither side repeats alone: " + loss.text};
  // isl crashed on the question or ran out of time, and neither is a fault of the backend. It may
  // be as slow again when it only compares or checks an answer.
  const Isolated unjudged = run_isolated([&] { return work(backend, item, 0); }, seconds);
  Verdict verdict = unjudged.end == Isolated::End::finished
                        ? unpack(unjudged.text)
                        : Verdict{Kind::unchecked, {}, "isl was stopped", Outcome::ok};
  if (has_crashed && !verdict.is_failure()) {
    verdict.isl_is_wrong = true;
    verdict.detail = "isl crashed: " + loss.text;
  }
  return verdict;
}

Verdict Examiner::examine(Backend& backend, const Case& item, double seconds) {
  const Isolated result = run_isolated([&] { return work(backend, item, seconds); }, seconds);
  return result.end == Isolated::End::finished ? unpack(result.text)
                                               : blame(backend, item, result, seconds);
}

std::string Examiner::line_with_truth(const Case& item) {
  const auto ask = [&] {
    const Answer answer = judge_.reference(item);
    Case answered = item;
    answered.expect = answer.outcome == Outcome::ok ? std::optional(answer.value) : std::nullopt;
    return case_line(answered);
  };
  const Isolated result = run_isolated(ask, timeout_);
  return result.end == Isolated::End::finished ? result.text : case_line(item);
}

}  // namespace sdbm::harness
