#pragma once

#include "accelerator/catalogue.h"

namespace sdbm::preload {

/// The base of a function that only hands its work to another replaced one. Clang binds the calls
/// within one of isl's source files, so isl's own version would go past that replacement. The
/// stand-in calls `replacement_of<Other>()`, and the other function counts and checks the work.
template <class Self, class Signature>
struct Relays;

template <class Self, class Result, class... Parameters>
struct Relays<Self, Result(Parameters...)> : Replaces<Self, Result(Parameters...)> {
  static Result observe(Parameters... arguments) { return Self::stand_in(arguments...); }

  /// For the self-test, which compares the result itself.
  static Result compare(Finding& finding, Parameters... arguments) {
    const Holding conduct(call_state.conduct, Conduct::stand_ins);
    finding.answered = true;
    return Self::stand_in(arguments...);
  }
};

}  // namespace sdbm::preload
