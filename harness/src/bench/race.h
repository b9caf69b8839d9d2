#pragma once

#include <memory>
#include <string>
#include <vector>

#include "bench/settings.h"
#include "support/interrupt.h"
#include "support/stopwatch.h"
#include "trial/verdict.h"

// A race is a list of cases and the backends that are timed on them. qualify() checks the answers,
// run_rounds() times those that were given, and ratio_of() sets two contenders against each other.

namespace sdbm::harness {

/// The building and freeing of a backend's objects for one case.
struct Construction {
  float ns = 0;
  /// Then the query may have nothing left to do.
  bool finds_empty = false;
};

/// What one backend made of one case before any timing.
struct Qualified {
  Outcome outcome = Outcome::outside;
  Verdict::Kind verdict = Verdict::Kind::unchecked;
  std::optional<Route> route = {};
  std::uint32_t rows = 0;
  Construction construction = {};
  /// Construction and query together, measured once.
  float cost_ns = 0;
  bool has_own_time = false;
};

struct Contender {
  bool answered(std::size_t position) const {
    return position < qualified.size() && qualified[position].outcome == Outcome::ok;
  }

  std::string name;
  std::shared_ptr<Backend> backend;
  /// It takes the first so many cases. Each had this chance to be among them; 0 if it was
  /// generated.
  std::vector<float> chances = {};
  /// Whether it is the core on ready rows, whose speed the others are the measure of.
  bool is_core = false;
  /// How often a round runs each case.
  std::size_t passes = 1;
  /// Read the clock once a chunk, as a control on reading it once a case.
  bool whole_chunks = false;

  /// The backend with strides substituted, if that is another. qualify() keeps the faster one.
  std::shared_ptr<Backend> substituted = {};
  bool substitutes = false;
  /// On the cases with locals; 0 if there was no choice.
  double substituted_over_existential = 0;
  /// On all cases. The encoding with the faster query may be the slower one to build.
  double other_over_chosen_with_building = 0;

  std::vector<Qualified> qualified = {};
  /// For a solver of the user's: the first case that it failed on or gave up, and why.
  std::string first_loss = {};
  /// Nanoseconds for each pass of each round, by position.
  std::vector<std::vector<float>> laps = {};
};

struct Race {
  /// Null if there is none of this name.
  const Contender* find(const std::string& name) const;
  /// Adds a backend of the registry.
  Contender& enter(const std::string& backend, const BackendOptions& options,
                   std::vector<float> chances);

  std::vector<Case> cases = {};
  std::vector<Contender> contenders = {};
  /// What the answers are held against; isl if null.
  std::shared_ptr<Backend> reference = {};
};

/// Ends work early: at an interruption, or after so many seconds unless that is 0.
class Deadline {
 public:
  explicit Deadline(double seconds) : end_(seconds > 0 ? wall_seconds() + seconds : 0) {}

  /// Ask only while work is left.
  bool stops_work() {
    return has_stopped_ = has_stopped_ || interrupted() || (end_ > 0 && wall_seconds() > end_);
  }
  bool has_stopped() const { return has_stopped_ || interrupted(); }

 private:
  double end_;
  bool has_stopped_ = false;
};

/// Fills in Contender::qualified. Returns a description of each case with a wrong answer.
std::vector<std::string> qualify(Race& race, const BenchSettings& settings, Deadline& deadline);

/// Fills in Contender::laps, with whole rounds only. A round visits every race in turn, so that
/// each one's samples are spread over the run. A peer that hangs or crashes leaves that race, and a
/// returned note says so. Throws InputError if the child process keeps dying in another backend.
std::vector<std::string> run_rounds(const std::vector<Race*>& races, std::size_t rounds,
                                    const BenchSettings& settings, Deadline& deadline);

}  // namespace sdbm::harness
