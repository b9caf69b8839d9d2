#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "backends/backend.h"
#include "isl/handle.h"

namespace sdbm::harness {

struct Verdict {
  enum class Kind : std::uint8_t {
    agreed,
    outside,
    limit,
    unchecked,  ///< isl reached its limit or is wrong, and the case has no `expect`.
    wrong,      ///< Also when isl and `expect` differ, or the backend reports an error.
    crashed,    ///< Only under isolation, as is the next.
    hung,
  };

  bool is_failure() const { return kind >= Kind::wrong; }

  Kind kind = Kind::agreed;
  std::optional<Route> route = {};
  /// What went wrong, or why there was no answer.
  std::string detail = {};
  /// Of the answer: its outcome, the rows of a set in it, and the processor time that it took.
  Outcome outcome = Outcome::error;
  std::uint32_t rows = 0;
  float cost_ns = 0;
  /// The reference crashed, or a point shows it wrong where it differs from the answer.
  bool isl_is_wrong = false;
  /// Whether the answer said how long it took.
  bool has_own_time = false;
};

/// Judges answers by isl and by `expect`, in this process.
///
///     Judge judge(options);
///     const Answer truth = judge.reference(item);  // once, for any number of backends
///     Verdict verdict = judge.verdict(item, backend.answer(item), truth);
class Judge {
 public:
  explicit Judge(const BackendOptions& options = {});
  /// With another reference than isl, for cases that are too large for it.
  Judge(std::shared_ptr<Backend> reference, std::string name, const BackendOptions& options);

  Answer reference(const Case& item);
  Verdict verdict(const Case& item, const Answer& answer, const Answer& reference);
  Verdict verdict(const Case& item, const Answer& answer) {
    return verdict(item, answer, reference(item));
  }

 private:
  Verdict weigh(const Case& item, const Answer& answer, const Answer& reference) const;
  Verdict weigh_table(const Case& item, const Answer& answer, const Answer& reference) const;

  std::shared_ptr<Backend> reference_;
  std::string name_;
  IslContext context_;
};

/// Several lines for a person: where the case is from, what went wrong, and its isl notation.
std::string describe_failure(const Case& item, const Verdict& verdict);

}  // namespace sdbm::harness
