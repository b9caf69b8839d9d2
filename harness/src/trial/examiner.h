#pragma once

#include "support/isolate.h"
#include "trial/verdict.h"

namespace sdbm::harness {

/// Puts cases to backends and to a judge, in child processes.
class Examiner {
 public:
  /// `timeout` is the processor time for one answer.
  Examiner(Judge judge, double timeout) : judge_(std::move(judge)), timeout_(timeout) {}

  /// The task for a child: a verdict, packed. The judge gets this much time once the backend has
  /// answered; with none, only `expect` is compared.
  std::string work(Backend& backend, const Case& item, double judge_seconds);
  /// The same for the case of the last call, which the judge need not answer again.
  std::string work_again(Backend& backend, const Case& item, double judge_seconds);
  static Verdict unpack(const std::string& packed);

  /// The verdict on a case whose child was lost. It finds out whether the backend or the judge did
  /// it.
  Verdict blame(Backend& backend, const Case& item, const Isolated& loss, double seconds);

  /// All three, for one case.
  Verdict examine(Backend& backend, const Case& item, double seconds);
  /// The case's line, with the judge's answer as `expect` if it has one in time. It stays text:
  /// reading it would pass the answer through the library, which has just been found at fault.
  std::string line_with_truth(const Case& item);

 private:
  Judge judge_;
  double timeout_;
  /// Of the last case: the judge's answer, and the values that it agreed with.
  std::optional<Answer> reference_;
  std::vector<Value> agreed_;
};

}  // namespace sdbm::harness
