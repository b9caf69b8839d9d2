#include "check/run.h"

#include <algorithm>
#include <chrono>
#include <limits>
#include <ostream>

#include "check/failure_report.h"
#include "corpus/case_reader.h"
#include "corpus/paths.h"
#include "generate/generator.h"
#include "generate/option_text.h"
#include "operations/case_writer.h"
#include "operations/operation.h"
#include "support/digest.h"
#include "support/interrupt.h"
#include "support/progress.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

/// The rest are only counted.
constexpr std::size_t kMostFailuresShown = 100;
constexpr std::size_t kMostTimeOutsShown = 3;
/// A chunk of cases is large enough to pay for its forks, and small enough to keep memory flat.
constexpr std::size_t kChunkCases = 2000;
constexpr std::size_t kChunkEntries = 1 << 20;

std::size_t count_entries(const Case& item) {
  std::size_t entries = 0;
  for (const Set* set : item.flat_sets()) {
    for (const ConstraintMatrix& matrix : set->parts()) entries += matrix.rows() * matrix.columns();
  }
  return entries;
}

double seconds_since(std::chrono::steady_clock::time_point start) {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

bool is_listed(const Verdict& verdict) {
  return verdict.is_failure() || verdict.isl_is_wrong || verdict.kind == Verdict::Kind::unchecked;
}

class CheckRun {
 public:
  CheckRun(Backend& backend, const CheckSettings& settings, std::ostream& messages)
      : settings_(settings),
        messages_(messages),
        backend_(backend),
        examiner_(Judge(settings.options), settings.timeout),
        limits_{settings.timeout, settings.jobs} {}

  CheckResults run() {
    const auto start = std::chrono::steady_clock::now();
    std::optional<Generator> generator;
    if (!settings_.generator.empty()) {
      GeneratorOptions options = {.ops = settings_.ops, .corpus = read_sets_to_cut(settings_.cut)};
      generator.emplace(settings_.generator, std::move(options), settings_.seed);
    }
    if (!settings_.keep_going) require_files(settings_.paths);
    std::set<std::string> labels;
    for (const std::string& path : without_bare_mlir(settings_.paths)) {
      if (going_on()) check_path(path, corpus_label(path, labels));
    }
    if (generator && going_on()) check_generated(*generator);
    if (!generator && going_on() && position_ == 0 && results_.input_errors == 0) {
      throw InputError("there are no cases to check");
    }
    results_.partial = !going_on();
    results_.seconds = seconds_since(start);
    if (settings_.shard.count > 1) results_.input_digest = digest_.hex();
    return std::move(results_);
  }

 private:
  bool going_on() const { return !interrupted() && !(settings_.fail_fast && failures_ > 0); }

  /// Counts the case towards the shards, and says whether it is this one's.
  bool is_wanted(const Case& item) {
    if (!settings_.ops.empty() && std::ranges::count(settings_.ops, item.op) == 0) return false;
    if (settings_.shard.count > 1) digest_.add(case_line(item));
    return settings_.shard.owns(position_++);
  }

  void check_path(const std::string& path, const std::string& corpus) {
    std::vector<Case> chunk;
    std::size_t entries = 0;
    const auto collect = [&](Case&& item) {
      if (!is_wanted(item)) return going_on();
      entries += count_entries(item);
      chunk.push_back(std::move(item));
      if (chunk.size() == kChunkCases || entries > kChunkEntries) {
        check_chunk(std::exchange(chunk, {}), corpus);
        entries = 0;
      }
      return going_on();
    };
    for_each_case({path}, collect, [this](const InputError& error) { note_bad_input(error); });
    if (going_on()) check_chunk(chunk, corpus);
  }

  /// An interruption breaks off reading, and may cut off the program that feeds this one.
  void note_bad_input(const InputError& error) {
    if (interrupted()) return;
    if (!settings_.keep_going) throw error;
    progress_.clear();
    messages_ << error.what() << '\n';
    ++results_.input_errors;
  }

  void check_chunk(const std::vector<Case>& chunk, const std::string& corpus) {
    const auto work = [&](std::uint64_t k) {
      return examiner_.work(backend_, chunk[k], settings_.timeout);
    };
    const auto receive = [&](std::uint64_t k, const Isolated& result) {
      const bool finished = result.end == Isolated::End::finished;
      record(corpus, chunk[k], finished ? Examiner::unpack(result.text) : blame(chunk[k], result));
      return going_on();
    };
    run_isolated(chunk.size(), work, receive, limits_);
  }

  void check_generated(const Generator& generator) {
    const Shard& shard = settings_.shard;
    const std::uint64_t all =
        settings_.count > 0 ? settings_.count : std::numeric_limits<std::int64_t>::max();
    const std::uint64_t mine = all / shard.count + (all % shard.count >= shard.index ? 1 : 0);
    const auto number = [&shard](std::uint64_t k) { return k * shard.count + shard.index - 1; };
    const auto work = [&](std::uint64_t k) {
      const Case item = generator.make(number(k));
      return static_cast<char>(item.op) + examiner_.work(backend_, item, settings_.isl_seconds);
    };
    const auto start = std::chrono::steady_clock::now();
    std::uint64_t done = 0;
    const auto receive = [&](std::uint64_t k, const Isolated& result) {
      receive_generated(generator, number(k), result);
      const double time_share =
          settings_.seconds > 0 ? seconds_since(start) / settings_.seconds : 0;
      progress_.set_share(std::max(time_share, static_cast<double>(++done) / mine));
      return going_on() && time_share < 1;
    };
    run_isolated(mine, work, receive, limits_);
  }

  /// Only a case that is listed is made again in this process, and only once a child has survived
  /// it.
  void receive_generated(const Generator& generator, std::uint64_t number, const Isolated& result) {
    const std::string corpus = "generated/" + settings_.generator;
    if (result.end == Isolated::End::finished) {
      const Verdict verdict = Examiner::unpack(result.text.substr(1));
      const Case stand_in = {.op = static_cast<Op>(result.text[0])};
      const bool is_shown =
          is_listed(verdict) || (verdict.kind == Verdict::Kind::limit && backend_.is_a_program());
      return record(corpus, is_shown ? generator.make(number) : stand_in, verdict);
    }
    const Isolated made =
        run_isolated([&] { return generator.make(number).id; }, settings_.timeout);
    if (made.end == Isolated::End::finished) {
      const Case item = generator.make(number);
      return record(corpus, item, blame(item, result));
    }
    const bool crashed = made.end == Isolated::End::crashed;
    record(corpus, {.id = "generated case " + std::to_string(number)},
           {crashed ? Verdict::Kind::crashed : Verdict::Kind::hung,
            {},
            "in the generator: " + made.text});
  }

  /// A time-out that is no failure is still worth a word.
  Verdict blame(const Case& item, const Isolated& loss) {
    Verdict verdict = examiner_.blame(backend_, item, loss, settings_.timeout);
    const bool timed_out = loss.end == Isolated::End::timed_out;
    if (timed_out && !verdict.is_failure() && !interrupted() &&
        ++time_outs_ <= kMostTimeOutsShown) {
      const std::string who = verdict.kind == Verdict::Kind::limit ? "the backend" : "isl";
      progress_.clear();
      messages_ << describe_failure(item, {.detail = "note: " + who + " ran out of time"});
    }
    return verdict;
  }

  void list_apart(const std::string& corpus, const Case& item, const Verdict& verdict) {
    std::vector<CheckFailure>& list =
        verdict.isl_is_wrong ? results_.isl_faults : results_.unchecked;
    if (list.size() == kMostFailuresShown) return;
    list.push_back({corpus, item.id, verdict, verdict.isl_is_wrong ? case_line(item) : ""});
    if (!verdict.isl_is_wrong) return;
    progress_.clear();
    messages_ << describe_failure(item, verdict) << std::flush;
  }

  void record(const std::string& corpus, const Case& item, const Verdict& verdict) {
    if (interrupted()) return;
    results_.row(corpus, op_name(item.op)).add(verdict, item.count);
    progress_.advance();
    if (verdict.kind == Verdict::Kind::limit && backend_.is_a_program() &&
        ++time_outs_ <= kMostTimeOutsShown) {
      progress_.clear();
      messages_ << describe_failure(item, {.detail = "note: " + verdict.detail});
    }
    if (is_listed(verdict) && !verdict.is_failure()) list_apart(corpus, item, verdict);
    if (!verdict.is_failure() || ++failures_ > kMostFailuresShown) return;
    progress_.clear();
    messages_ << describe_failure(item, verdict) << std::flush;
    CheckFailure failure = {corpus, item.id, verdict};
    if (failures_ <= settings_.shrink && item.args.size() + item.relations.size() > 0) {
      failure.shrunk = shrink_and_save(item, verdict, backend_, examiner_, settings_, messages_);
    }
    results_.failures.push_back(std::move(failure));
    if (failures_ == kMostFailuresShown) messages_ << "Any further failures are only counted.\n";
  }

  const CheckSettings& settings_;
  std::ostream& messages_;
  Backend& backend_;
  Examiner examiner_;
  IsolationLimits limits_;
  Progress progress_{"check"};
  CheckResults results_;
  TextDigest digest_;
  std::uint64_t position_ = 0;
  std::uint64_t failures_ = 0;
  std::uint64_t time_outs_ = 0;
};

}  // namespace

CheckResults run_check(Backend& backend, const CheckSettings& settings, std::ostream& messages) {
  return CheckRun(backend, settings, messages).run();
}

}  // namespace sdbm::harness
