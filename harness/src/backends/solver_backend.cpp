#include "backends/solver_backend.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "model/value_reader.h"
#include "operations/case_writer.h"
#include "operations/operation.h"
#include "support/dialogue.h"
#include "support/stopwatch.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

constexpr std::string_view kSolverPrefix = "cmd:";

/// Quotes and backslashes keep blanks in a word, as in a shell. Nothing else is special.
std::vector<std::string> words_of(std::string_view text) {
  std::vector<std::string> words;
  bool is_in_word = false;
  char quote = '\0';
  for (std::size_t k = 0; k < text.size(); ++k) {
    const char c = text[k];
    if (quote == '\0' && std::isspace(static_cast<unsigned char>(c)) != 0) {
      is_in_word = false;
      continue;
    }
    if (!std::exchange(is_in_word, true)) words.emplace_back();
    if (c == '\\' && quote != '\'' && k + 1 < text.size() &&
        (quote == '\0' || text[k + 1] == '"')) {
      words.back() += text[++k];
    } else if (c == quote || (quote == '\0' && (c == '"' || c == '\''))) {
      quote = c == quote ? '\0' : c;
    } else {
      words.back() += c;
    }
  }
  if (quote != '\0')
    throw InputError("--backend: a quote in " + excerpt(text) + " is never closed");
  if (words.empty()) throw InputError("--backend: cmd: needs a program");
  return words;
}

/// Throws InputError, which says what is wrong with it.
Answer read_answer(const std::string& line, const Case& item) {
  const nlohmann::json record = nlohmann::json::parse(line, nullptr, /*allow_exceptions=*/false);
  if (!record.is_object()) throw InputError("it is no JSON object");
  if (const nlohmann::json* id = find_field(record, "id")) {
    if (*id != item.id && !(id->is_number() && id->dump() == item.id))
      throw InputError("its id is not " + excerpt(item.id));
  }
  const nlohmann::json& status = require_field(record, "status", "it");
  for (const Outcome outcome : {Outcome::outside, Outcome::limit, Outcome::error}) {
    if (status != outcome_name(outcome)) continue;
    const nlohmann::json* reason = find_field(record, "reason");
    return {.outcome = outcome,
            .reason = reason != nullptr && reason->is_string() ? reason->get<std::string>()
                                                               : "no reason is given"};
  }
  if (status != "ok") throw InputError("its status must be ok, outside, limit or error");
  if (!record.contains("result")) throw InputError("it lacks the field \"result\"");
  Answer answer = {.value =
                       read_value(record["result"], result_kind(item), item.dims(), "the result")};
  answer.coarse = record.contains("coarse") && record["coarse"] == true;
  if (const nlohmann::json* own = find_field(record, "ns")) {
    if (!own->is_number() || *own < 0 || *own > 1e18)
      throw InputError("its ns must be a number from 0 up");
    answer.own_ns = own->get<float>();
  }
  return answer;
}

class SolverBackend final : public Backend {
 public:
  SolverBackend(std::string name, const BackendOptions& options)
      : name_(std::move(name)),
        words_(options.solvers.at(name_)),
        seconds_(options.solver_seconds) {
    dialogue_.emplace(words_);
  }

  Answer answer(const Case& item) override { return timed_answer(item).first; }

  std::unique_ptr<Batch> prepare(std::span<const Case* const> items) override {
    return std::make_unique<Turns>(*this, items);
  }

  std::string describe() const override {
    return std::string(kSolverPrefix) + joined(without_folders(words_), " ");
  }
  bool is_a_program() const override { return true; }

 private:
  class Turns final : public Batch {
   public:
    Turns(SolverBackend& backend, std::span<const Case* const> items)
        : backend_(backend), items_(items.begin(), items.end()), times_(items.size()) {}

    std::uint64_t run(std::size_t begin, std::size_t end) override {
      for (std::size_t k = begin; k < end; ++k) times_[k] = backend_.time_of(*items_[k]);
      return end;
    }
    std::optional<float> own_ns(std::size_t index) const override { return times_[index]; }

   private:
    SolverBackend& backend_;
    std::vector<const Case*> items_;
    std::vector<float> times_;
  };

  /// With the time from writing the case to reading the answer.
  std::pair<Answer, float> timed_answer(const Case& item) {
    Case question = item;
    question.expect.reset();
    if (question.id.empty()) question.id = "1";
    const std::string line = case_line(question);
    std::string reply;
    Answer failure = {.outcome = Outcome::error, .reason = "the solver " + excerpt(name_) + ' '};
    try {
      if (!dialogue_ || !dialogue_->is_ready()) restart();
      const double start = wall_seconds();
      reply = dialogue_->ask(line, seconds_);
      const auto round_trip = static_cast<float>(1e9 * (wall_seconds() - start));
      is_warm_ = true;
      return {read_answer(reply, question), round_trip};
    } catch (const Dialogue::Broken& broken) {
      if (broken.is_late) failure.outcome = Outcome::limit;
      failure.reason += broken.what();
    } catch (const InputError& error) {
      failure.reason +=
          reply.empty() ? "failed: " : "printed " + excerpt(reply) + ", which is no answer: ";
      failure.reason += error.what();
    }
    dialogue_.reset();
    return {failure, 0};
  }

  void restart() {
    is_warm_ = false;
    dialogue_.emplace(words_);
  }

  /// For a case that it has answered before. Starting the program is not timed, if that can be
  /// helped.
  float time_of(const Case& item) {
    constexpr int kAttempts = 4;
    std::optional<float> with_start;
    std::string cause;
    for (int attempt = 0; attempt < kAttempts; ++attempt) {
      const bool was_warm = is_warm_ && dialogue_ && dialogue_->is_ready();
      const auto [given, round_trip] = timed_answer(item);
      cause = given.reason;
      if (given.outcome != Outcome::ok) continue;
      if (was_warm && is_warm_) return given.own_ns.value_or(round_trip);
      with_start = given.own_ns.value_or(round_trip);
    }
    if (!with_start) throw std::runtime_error(cause);
    return *with_start;
  }

  std::string name_;
  std::vector<std::string> words_;
  double seconds_;
  /// Each process has its own.
  std::optional<Dialogue> dialogue_;
  /// Whether that has answered yet.
  bool is_warm_ = false;
};

}  // namespace

bool is_solver_command(std::string_view choice) {
  return choice.starts_with(kSolverPrefix) ||
         choice.substr(choice.find('=') + 1).starts_with(kSolverPrefix);
}

std::string name_backend(const std::string& choice, BackendOptions& options) {
  if (!is_solver_command(choice)) return lower_case(choice);
  const std::size_t start = choice.starts_with(kSolverPrefix) ? 0 : choice.find('=') + 1;
  std::string name = start <= 1 ? "solver" : choice.substr(0, start - 1);
  if (name != printable(name) || is_built_in_backend(lower_case(name)))
    throw InputError("--backend: a solver cannot be named " + excerpt(name));
  if (!options.solvers.emplace(name, words_of(choice.substr(start + kSolverPrefix.size()))).second)
    throw InputError("--backend: two solvers are named " + excerpt(name) +
                     "; write NAME=cmd:PROGRAM");
  return name;
}

std::string backend_choice_text(const std::string& name, const BackendOptions& options) {
  const auto solver = options.solvers.find(name);
  if (solver == options.solvers.end()) return name;
  std::vector<std::string> words;
  std::ranges::transform(solver->second, std::back_inserter(words), shell_word);
  return name + '=' + std::string(kSolverPrefix) + joined(words, " ");
}

std::unique_ptr<Backend> make_solver_backend(const std::string& name,
                                             const BackendOptions& options) {
  return std::make_unique<SolverBackend>(name, options);
}

}  // namespace sdbm::harness
