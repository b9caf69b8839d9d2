// SMT-LIB 2 scripts. Each check of satisfiability is the question whether a set is empty.

#include <map>
#include <set>

#include "corpus/formats/case_file.h"
#include "corpus/formats/line_reader.h"
#include "corpus/formats/smtlib_terms.h"
#include "model/limits.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

class SmtScript {
 public:
  SmtScript(const std::string& file, std::string text)
      : source_(file, std::move(text)), terms_(source_) {}

  /// After a fault in any command but a check, the script's state is unknown and it has ended.
  std::optional<Case> next() {
    while (!std::exchange(has_ended_, true)) {
      const std::optional<SExpression> command = source_.next();
      if (!command || command->head() == "exit") break;
      try {
        const std::optional<std::vector<Formulas::Formula>> asked = obey(*command);
        has_ended_ = false;
        if (asked) return case_of(*command, *asked);
      } catch (const InputError& error) {
        if (error.located()) throw;
        terms_.fail(*command, error.what());
      }
    }
    return std::nullopt;
  }

 private:
  /// What one or more `push`es in a row have saved.
  struct Level {
    std::size_t assertions;
    std::size_t names;
    std::int64_t count;
  };

  Case case_of(const SExpression& command, const std::vector<Formulas::Formula>& asked) {
    Case item = {.expect = std::exchange(status_, std::nullopt),
                 .file = source_.file(),
                 .line = command.line};
    item.args.emplace_back(terms_.points_of(asked));
    return item;
  }

  /// For a check, all that must hold.
  std::optional<std::vector<Formulas::Formula>> obey(const SExpression& command) {
    static const std::set<std::string_view> kIgnored = {
        "echo",       "get-assertions", "get-assignment",        "get-info",       "get-model",
        "get-option", "get-proof",      "get-unsat-assumptions", "get-unsat-core", "get-value"};
    const std::string_view name = command.head();
    if (name.empty())
      terms_.fail(command, "expected a command in brackets" +
                               (command.is_list() ? "" : ", but found " + excerpt(command.word)));
    if (name == "check-sat" || name == "check-sat-assuming") return assumptions_of(command);
    if (name == "assert") {
      terms_.require_items(command, 2, 2);
      assertions_.push_back(terms_.formula_of(command.items[1]));
    } else if (name == "declare-const" || name == "declare-fun" || name == "define-fun") {
      introduce(command);
    } else if (name == "push" || name == "pop") {
      change_level(command);
    } else if (name == "reset" || name == "reset-assertions") {
      levels_.clear();
      assertions_.clear();
      terms_.keep_names(0);
    } else if (name == "set-logic" || name == "set-info" || name == "set-option") {
      note_setting(command);
    } else if (!kIgnored.contains(name)) {
      terms_.refuse(command, "command", name);
    }
    return std::nullopt;
  }

  std::vector<Formulas::Formula> assumptions_of(const SExpression& command) {
    const std::size_t items = command.head() == "check-sat" ? 1 : 2;
    terms_.require_items(command, items, items);
    std::vector<Formulas::Formula> all = assertions_;
    if (items == 1) return all;
    terms_.require_items(command.items[1], 0, SIZE_MAX);
    for (const SExpression& assumed : command.items[1].items)
      all.push_back(terms_.formula_of(assumed));
    return all;
  }

  void introduce(const SExpression& command) {
    const std::span<const SExpression> items = command.items;
    static const std::map<std::string_view, std::size_t> kSizes = {
        {"declare-const", 3}, {"declare-fun", 4}, {"define-fun", 5}};
    const std::size_t size = kSizes.at(command.head());
    terms_.require_items(command, size, size);
    if (size == 5) return terms_.define(items[1], items[2], items[3], items[4]);
    if (size == 4 && (!items[2].is_list() || !items[2].items.empty()))
      terms_.refuse(command, "uninterpreted function", items[1].word);
    terms_.declare(items[1], items.back());
  }

  void change_level(const SExpression& command) {
    constexpr std::size_t kLongestCount = 9;
    terms_.require_items(command, 1, 2);
    const std::string_view word = command.items.size() == 1 ? "1" : command.items[1].word;
    const std::optional<Integer> given =
        word.size() <= kLongestCount ? Integer::parse(word) : std::nullopt;
    if (!given || *given < 0)
      terms_.fail(command, "expected a number of levels, but found " + excerpt(word));
    std::int64_t count = given->to_int64();
    if (command.head() == "push" && count > 0)
      levels_.push_back({assertions_.size(), terms_.names(), count});
    while (command.head() == "pop" && count > 0) {
      if (levels_.empty()) terms_.fail(command, "this pops more levels than were pushed");
      Level& last = levels_.back();
      assertions_.resize(last.assertions);
      terms_.keep_names(last.names);
      const std::int64_t taken = std::min(count, last.count);
      count -= taken;
      last.count -= taken;
      if (last.count == 0) levels_.pop_back();
    }
  }

  void note_setting(const SExpression& command) {
    terms_.require_items(command, 2, 3);
    const std::string_view key = command.items[1].word;
    const std::string_view value = command.items.back().word;
    if (command.head() == "set-logic" && value != "QF_LIA" && value != "QF_IDL")
      terms_.refuse(command, "logic", value);
    if (key.starts_with(":global-decl") && value == "true") terms_.refuse(command, "option", key);
    if (key != ":status") return;
    if (value != "sat" && value != "unsat" && value != "unknown")
      terms_.refuse(command, "status", value);
    status_ = value == "unknown" ? std::nullopt : std::optional<Value>(value == "unsat");
  }

  SExpressionReader source_;
  SmtTerms terms_;
  std::vector<Formulas::Formula> assertions_;
  std::vector<Level> levels_;
  /// For the next check.
  std::optional<Value> status_;
  bool has_ended_ = false;
};

class SmtFile final : public CaseFile {
 public:
  explicit SmtFile(const std::string& file) : lines_(file) {}

  std::optional<Case> next() override {
    if (!script_) script_.emplace(lines_.file(), lines_.rest());
    return script_->next();
  }

  std::string assumption() const override {
    return "each check-sat is taken as an is_empty case, and unsat as true";
  }

 private:
  LineReader lines_;
  std::optional<SmtScript> script_;
};

}  // namespace

std::unique_ptr<CaseFile> open_smtlib(const std::string& file) {
  return std::make_unique<SmtFile>(file);
}

}  // namespace sdbm::harness
