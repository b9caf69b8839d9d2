#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "backends/backend.h"
#include "support/exit_status.h"

namespace CLI {
class App;
class Option;
}  // namespace CLI

namespace sdbm::harness {

/// A declared option or positional argument.
class Flag {
 public:
  explicit Flag(CLI::Option* option) : option_(option) {}
  Flag required() const;
  Flag choices(const std::vector<std::string>& allowed) const;
  Flag range(double least, double most) const;
  /// The word for the value in --help, such as FILE.
  Flag value_name(const std::string& name) const;
  /// After parsing: whether the user gave it.
  bool given() const;

 private:
  CLI::Option* option_;
};

/// Declares the arguments of one command. It hides CLI11, which is slow to compile. A name without
/// dashes is positional, and a variable's first value is the default that --help shows.
///
///     Action define_greet(Command& command) {
///       auto& name = command.state<std::string>();
///       command.option("NAME", name, "Whom to greet").required();
///       command.example("sdbm greet world");
///       return [&name] { std::cout << name << '\n'; return kExitFine; };
///     }
class Command {
 public:
  explicit Command(CLI::App& app) : app_(app) {}

  /// A new T that lives until the command has run.
  template <class T>
  T& state() {
    return *static_cast<T*>(states_.emplace_back(std::make_shared<T>()).get());
  }

  Flag flag(const std::string& name, bool& value, const std::string& help);
  Flag option(const std::string& name, std::string& value, const std::string& help);
  Flag option(const std::string& name, std::uint64_t& value, const std::string& help);
  Flag option(const std::string& name, double& value, const std::string& help);
  /// A list option is repeated or separated by commas; a positional one takes all that is left.
  Flag option(const std::string& name, std::vector<std::string>& values, const std::string& help);
  Flag option(const std::string& name, std::vector<std::uint64_t>& values, const std::string& help);

  /// PATH...: files, folders or `-`.
  Flag paths(std::vector<std::string>& values);
  /// `-- COMMAND...`, with its own flags left alone.
  Flag trailing_command(
      std::vector<std::string>& words, const std::string& name = "COMMAND",
      const std::string& help = "After --: the program to run, and its arguments");
  /// --target (default: SDBM_TARGET) and --budget.
  void core_options(Options& options);
  /// Those, and --isl-operations.
  void backend_options(BackendOptions& options);
  /// --backend and --strides as well, for a command that runs one backend.
  void backend_choice(std::string& name, BackendOptions& options);
  /// --backend, for a command that runs several.
  void backend_list(std::vector<std::string>& names, BackendOptions& options);
  /// A command line for the end of --help. Every command has at least one.
  void example(const std::string& line);
  /// A paragraph for --help, above the examples.
  void details(const std::string& text);

  /// For run_program, on the command that was chosen.
  void finish_parsing(std::span<char* const> arguments) const;

 private:
  void update_footer();

  CLI::App& app_;
  std::vector<std::shared_ptr<void>> states_;
  std::vector<std::string>* trailing_ = nullptr;
  Options* core_ = nullptr;
  std::string details_;
  std::string examples_;
};

/// Runs a command once its arguments are parsed, and returns the exit status. An exception ends
/// the program with its message and status 2.
using Action = std::function<int()>;

int run_action(const std::string& name, const Action& action);

struct CommandEntry {
  const char* name;
  const char* summary;
  Action (*define)(Command&);
};

int run_program(std::span<const CommandEntry> commands, int argc, char** argv);

}  // namespace sdbm::harness
