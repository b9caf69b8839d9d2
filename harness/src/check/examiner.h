#pragma once

#include <string>

#include "check/verdict.h"
#include "support/isolate.h"

namespace sdbm::harness {

/// Puts cases to one backend and to the judge, in child processes.
class Examiner {
 public:
  /// `seconds` is for one case. A time-out of a `slow` backend, a peer, is a limit and no failure.
  Examiner(Backend& backend, const BackendOptions& options, double seconds, bool slow);

  /// The task for a child: a verdict, packed.
  std::string work(const Case& item);
  static Verdict unpack(const std::string& packed);
  /// The verdict on a case whose child was lost. It finds out whether the backend or isl did it.
  Verdict blame(const Case& item, const Isolated& loss, double seconds);

  /// All three, for one case.
  Verdict examine(const Case& item, double seconds);
  /// isl's answer, if it has one in time.
  std::optional<Value> truth(const Case& item);
  double seconds() const { return seconds_; }

 private:
  Backend& backend_;
  Judge judge_;
  double seconds_;
  bool slow_;
};

}  // namespace sdbm::harness
