#pragma once

#include <chrono>
#include <optional>
#include <string>

#include "session/raised.h"
#include "session/session.h"

// What every replaced function has in common, whichever library it belongs to: the way back to the
// original, and the counting, timing and comparing that --verify and --compare ask for.

namespace sdbm::preload {

/// What becomes of the replaced calls that a thread makes, unless the mode is `accelerate`.
enum class Conduct : std::uint8_t { observed, stand_ins, originals };

struct CallState {
  Conduct conduct = Conduct::observed;
  bool asked_original = false;  ///< Whether the stand-in that is running has had to.
  std::uint32_t brief_calls = 0;
};
[[gnu::tls_model("initial-exec")]] inline constinit thread_local CallState call_state;

/// What a comparison of a stand-in with the original showed.
struct Finding {
  /// False if the stand-in left the call to the original.
  bool answered = false;
  /// The fields of a case that shows the disagreement.
  std::optional<std::string> disagreement = std::nullopt;
};

/// While it lives, replaced calls are not observed, and it notes whether a stand-in answered.
class Rehearsal {
 public:
  explicit Rehearsal(Finding& finding) : finding_(finding) {}
  Rehearsal(const Rehearsal&) = delete;
  Rehearsal& operator=(const Rehearsal&) = delete;
  ~Rehearsal() { finding_.answered = !call_state.asked_original; }

 private:
  Finding& finding_;
  Holding<Conduct> conduct_{call_state.conduct, Conduct::stand_ins};
  Holding<bool> asked_{call_state.asked_original, false};
};

/// Counts a compared call when it ends.
struct VerifiedCall {
  ~VerifiedCall() {
    ++counts.calls;
    if (finding.answered) ++counts.answered;
    if (finding.disagreement) report_disagreement(name, *finding.disagreement);
  }

  const char* name;
  Counts& counts;
  Finding finding = {};
};

/// Counts and times an outermost call. A brief one takes less than the clock does, so a sample of
/// those is timed.
class TimedCall {
 public:
  TimedCall(Counts& counts, bool is_brief, Conduct inside)
      : counts_(counts), conduct_(call_state.conduct, inside) {
    if (is_brief) weight_ = ++call_state.brief_calls % kBriefSample == 0 ? kBriefSample : 0;
    if (weight_ != 0) start_ = Clock::now();
  }
  TimedCall(const TimedCall&) = delete;
  TimedCall& operator=(const TimedCall&) = delete;
  ~TimedCall() {
    if (weight_ != 0) {
      const auto end = Clock::now();
      const auto reading_the_clock = Clock::now() - end;
      counts_.nanoseconds +=
          weight_ * std::chrono::nanoseconds(end - start_ - reading_the_clock).count();
    }
    ++counts_.calls;
    if (call_state.conduct == Conduct::stand_ins && !call_state.asked_original) ++counts_.answered;
  }

 private:
  using Clock = std::chrono::steady_clock;
  /// A prime, so that it falls in step with no loop.
  static constexpr int kBriefSample = 61;

  Counts& counts_;
  Holding<Conduct> conduct_;
  int weight_ = 1;
  Clock::time_point start_;
};

/// The base of a replaced function's description, `Self`, which has
///
///     kName                               the function's name
///     Result stand_in(Parameters...)      does the work, or calls ask_original()
///     Result compare(Finding&, Parameters...)   checks the stand-in, and does the work
template <class Self, class Signature>
struct Replaces;

template <class Self, class Result, class... Parameters>
struct Replaces<Self, Result(Parameters...)> {
  static constexpr bool kIsBrief = false;

  static inline Result (*original)(Parameters...) = nullptr;
  static inline Counts* counts = nullptr;

  static Result ask_original(Parameters... arguments) {
    call_state.asked_original = true;
    return original(arguments...);
  }

  /// Takes the place of stand_in() unless the mode is `accelerate`.
  static Result observe(Parameters... arguments) {
    if (call_state.conduct == Conduct::originals) return original(arguments...);
    const Holding asked(call_state.asked_original, false);
    if (call_state.conduct == Conduct::stand_ins) return Self::stand_in(arguments...);
    if (settings.mode == Mode::verify || settings.mode == Mode::audit) {
      VerifiedCall call = {Self::kName, *counts};
      return Self::compare(call.finding, arguments...);
    }
    const bool stands_in = settings.mode == Mode::time_stand_ins;
    const TimedCall call(*counts, Self::kIsBrief,
                         stands_in ? Conduct::stand_ins : Conduct::originals);
    return stands_in ? Self::stand_in(arguments...) : original(arguments...);
  }
};

}  // namespace sdbm::preload
