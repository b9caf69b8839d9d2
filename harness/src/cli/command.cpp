#include "cli/command.h"

#include <isl/version.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <iostream>
#include <map>
#include <regex>
#include <sstream>

#include "backends/solver_backend.h"
#include "support/input_error.h"
#include "support/table.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

// CLI11's own conversion reads 010 as eight, and wraps or saturates what is out of range.
std::uint64_t parse_whole_number(const std::string& flag, const std::string& text) {
  std::uint64_t value = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error != std::errc() || stop != end) {
    throw CLI::ValidationError(flag, excerpt(text) + " is not a whole number below 2^64");
  }
  return value;
}

Target parse_target(const std::string& source, const std::string& text) {
  const std::string wanted = lower_case(text);
  if (wanted == "best") return Target::best;
  std::vector<std::string> names = {"best"};
  for (const Target target : available_targets()) {
    if (target_name(target) == wanted) return target;
    names.emplace_back(target_name(target));
  }
  throw CLI::ValidationError(
      source, "this machine has no target " + excerpt(text) + "; it has " + joined(names, ", "));
}

Flag as_list(CLI::Option* option) {
  if (option->nonpositional()) option->delimiter(',')->allow_extra_args(false);
  return Flag(option);
}

std::string version_text() {
  return "sdbm " SDBM_VERSION " (" + std::string(trimmed(isl_version())) + ")";
}

/// CLI11 would complain first of what the misspelt option should have given.
std::optional<std::string> unknown_option(const CLI::App& command) {
  std::vector<std::string> names;
  for (const CLI::Option* option : command.get_options()) {
    for (const std::string& name : option->get_lnames()) names.push_back("--" + name);
  }
  for (const std::string& word : command.remaining()) {
    if (word.size() <= 2 || !word.starts_with("--")) continue;
    return "there is no option " + excerpt(word) + "; " +
           suggestion(word.substr(0, word.find('=')), names);
  }
  return std::nullopt;
}

/// Help that fits 80 columns.
class NarrowFormatter : public CLI::Formatter {
 public:
  std::string make_option(const CLI::Option* option, bool is_positional) const override {
    // Only the first word: CLI11 spells out ranges, choices and defaults after it.
    std::string type = option->get_type_size() == 0 ? "" : option->get_type_name();
    const std::size_t colon = std::min(type.find(':'), type.size());
    std::string help = option->get_description();
    if (type.substr(colon).starts_with(":{"))
      help += ": " + std::regex_replace(type.substr(colon + 2, type.size() - colon - 3),
                                        std::regex(","), ", ");
    if (option->get_type_size() > 0 && !option->get_default_str().empty())
      help += " (default: " + option->get_default_str() + ")";
    if (option->get_required() && !is_positional) help += " (required)";
    type = is_positional || colon == 0 ? "" : " " + type.substr(0, colon);
    return entry(make_option_name(option, is_positional) + type, help, 24);
  }

  std::string make_subcommand(const CLI::App* command) const override {
    return entry(command->get_name(), command->get_description(), 16);
  }

 private:
  static std::string entry(const std::string& name, const std::string& help, std::size_t column) {
    std::ostringstream text;
    std::string lead = "  " + name;
    if (lead.size() + 2 > column) text << std::exchange(lead, "") << '\n';
    lead.resize(column, ' ');
    print_wrapped(lead, help, text);
    return text.str();
  }
};

int report_usage_error(const CLI::App& app, const CLI::ParseError& error) {
  if (error.get_exit_code() == 0) return app.exit(error);
  std::string name = "sdbm";
  std::string cause = error.what();
  if (!app.get_subcommands().empty()) {
    const CLI::App& command = *app.get_subcommands().front();
    name += " " + command.get_name();
    cause = unknown_option(command).value_or(cause);
  } else if (app.remaining().empty()) {
    std::cerr << app.help();
    return kExitBadInput;
  } else {
    std::vector<std::string> names;
    for (const CLI::App* command : app.get_subcommands({})) names.push_back(command->get_name());
    cause = "there is no command " + excerpt(app.remaining().front()) + "; " +
            suggestion(app.remaining().front(), names);
  }
  std::cerr << name << ": " << printable(cause) << "\nSee '" << name << " --help'.\n";
  return kExitBadInput;
}

}  // namespace

int run_action(const std::string& name, const Action& action) {
  try {
    const int status = action();
    if (!std::cout.flush()) throw InputError("cannot write to standard output");
    return status;
  } catch (const std::bad_alloc&) {
    std::cerr << "sdbm " << name << ": out of memory\n";
  } catch (const std::exception& error) {
    const auto* input = dynamic_cast<const InputError*>(&error);
    if (input == nullptr || !input->located()) std::cerr << "sdbm " << name << ": ";
    std::cerr << error.what() << '\n';
  }
  return kExitBadInput;
}

Flag Flag::required() const { return Flag(option_->required()); }

Flag Flag::choices(const std::vector<std::string>& allowed) const {
  return Flag(option_->transform(CLI::IsMember(allowed, CLI::ignore_case)));
}

Flag Flag::range(double least, double most) const {
  return Flag(option_->check([least, most](const std::string& text) {
    const double value = std::strtod(text.c_str(), nullptr);
    std::ostringstream problem;
    problem.precision(12);
    if (!(value >= least && value <= most)) {
      problem << excerpt(text) << " is not from " << least << " to " << most;
    }
    return problem.str();
  }));
}

Flag Flag::value_name(const std::string& name) const { return Flag(option_->type_name(name)); }

bool Flag::given() const { return option_->count() > 0; }

Flag Command::flag(const std::string& name, bool& value, const std::string& help) {
  return Flag(app_.add_flag(name, value, help));
}

Flag Command::option(const std::string& name, std::string& value, const std::string& help) {
  return Flag(app_.add_option(name, value, help)->default_str(value));
}

Flag Command::option(const std::string& name, std::uint64_t& value, const std::string& help) {
  const auto read = [name, &value](const std::string& text) {
    value = parse_whole_number(name, text);
  };
  CLI::Option* added = app_.add_option_function<std::string>(name, read, help)->type_name("N");
  return Flag(value == 0 ? added : added->default_str(std::to_string(value)));
}

Flag Command::option(const std::string& name, double& value, const std::string& help) {
  CLI::Option* added = app_.add_option(name, value, help)->type_name("NUMBER");
  added->check([](const std::string& text) {
    return std::isfinite(std::strtod(text.c_str(), nullptr)) ? "" : "the number must be finite";
  });
  return Flag(value == 0 ? added : added->capture_default_str());
}

Flag Command::option(const std::string& name, std::vector<std::string>& values,
                     const std::string& help) {
  return as_list(app_.add_option(name, values, help)->default_str(joined(values, ",")));
}

Flag Command::option(const std::string& name, std::vector<std::uint64_t>& values,
                     const std::string& help) {
  const auto read = [name, &values](const std::vector<std::string>& texts) {
    values.clear();
    for (const std::string& text : texts) values.push_back(parse_whole_number(name, text));
  };
  std::vector<std::string> defaults;
  defaults.reserve(values.size());
  for (const std::uint64_t value : values) defaults.push_back(std::to_string(value));
  CLI::Option* added = app_.add_option_function<std::vector<std::string>>(name, read, help);
  return as_list(added->type_name("N")->default_str(joined(defaults, ",")));
}

Flag Command::paths(std::vector<std::string>& values) {
  return option("PATH", values,
                "A file, a folder, - for standard input, or @NAME of a bundled corpus")
      .value_name("");
}

Flag Command::trailing_command(std::vector<std::string>& words, const std::string& name,
                               const std::string& help) {
  trailing_ = &words;
  app_.positionals_at_end();
  return option(name, words, help).value_name("");
}

void Command::finish_parsing(std::span<char* const> arguments) const {
  const char* target = std::getenv("SDBM_TARGET");
  if (core_ != nullptr && app_.count("--target") == 0 && target != nullptr && *target != '\0') {
    core_->target = parse_target("SDBM_TARGET", target);
  }
  // CLI11 would split a word such as `[a,b]`.
  const auto mark = std::find(arguments.begin(), arguments.end(), std::string_view("--"));
  if (trailing_ != nullptr && mark != arguments.end()) trailing_->assign(mark + 1, arguments.end());
}

void Command::core_options(Options& options) {
  core_ = &options;
  const auto read = [&options](const std::string& text) {
    options.target = parse_target("--target", text);
  };
  app_.add_option_function<std::string>("--target", read,
                                        "The library's instructions: best, avx512, avx2, neon or "
                                        "portable (default: $SDBM_TARGET)")
      ->type_name("NAME");
  option("--budget", options.budget,
         "The library's steps for one query, before it answers `limit`");
}

void Command::backend_options(BackendOptions& options) {
  core_options(options.core);
  option("--isl-operations", options.isl_operations, "isl's limit for one case; 0 for none");
}

void Command::backend_choice(std::string& name, BackendOptions& options) {
  const auto choose = [&name, &options](const std::string& text) {
    name = name_backend(text, options);
  };
  app_.add_option_function<std::string>(
          "--backend", choose,
          "One of " + joined(backend_names(), ", ") + "; or [NAME=]cmd:PROGRAM ARGUMENT...")
      ->type_name("NAME");
  backend_options(options);
  const auto read = [&options](const std::string& text) {
    options.strides =
        text == "substituted" ? StrideEncoding::substituted : StrideEncoding::existential;
  };
  Flag(app_.add_option_function<std::string>("--strides", read,
                                             "How isl and the peers are given a congruence"))
      .choices({"existential", "substituted"});
}

void Command::backend_list(std::vector<std::string>& names, BackendOptions& options) {
  const auto choose = [&names, &options](const std::vector<std::string>& texts) {
    for (const std::string& text : texts) {
      for (const std::string& each :
           is_solver_command(text) ? std::vector{text} : CLI::detail::split(text, ','))
        make_backend(names.emplace_back(name_backend(each, options)), options);
    }
  };
  app_.add_option_function<std::vector<std::string>>(
          "--backend", choose,
          "Also time these; a solver of yours is [NAME=]cmd:PROGRAM ARGUMENT...")
      ->type_name("NAME")
      ->allow_extra_args(false);
}

void Command::example(const std::string& line) {
  examples_ += "\n  " + line;
  update_footer();
}

void Command::details(const std::string& text) {
  std::ostringstream wrapped;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) print_wrapped("", line, wrapped);
  details_ += wrapped.str() + (wrapped.str().ends_with("\n\n") ? "" : "\n");
  update_footer();
}

void Command::update_footer() { app_.footer(details_ + "Examples:" + examples_); }

int run_program(std::span<const CommandEntry> commands, int argc, char** argv) {
  CLI::App app("Strided difference bound matrices, checked and timed against isl.", "sdbm");
  app.set_version_flag("--version", version_text());
  app.require_subcommand(1);
  app.formatter(std::make_shared<NarrowFormatter>());
  std::map<std::string, Command> declared;
  std::map<std::string, Action> actions;
  for (const CommandEntry& entry : commands) {
    CLI::App* subcommand = app.add_subcommand(entry.name, entry.summary)->group("Commands");
    actions[entry.name] = entry.define(declared.try_emplace(entry.name, *subcommand).first->second);
  }
  app.footer(
      "Examples:\n  sdbm query is_empty '{ [x] : x mod 4 = 1 and 2 <= x <= 4 }'\n"
      "  sdbm check @known\n  sdbm help check");
  // `sdbm help [COMMAND]` is `sdbm [COMMAND] --help`.
  std::string help_flag = "--help";
  std::array<char*, 3> help_words = {argv[0], argc > 2 ? argv[2] : help_flag.data(),
                                     help_flag.data()};
  if (argc > 1 && argv[1] == std::string_view("help")) {
    const bool is_known =
        argc == 2 || declared.contains(argv[2]) || argv[2] == std::string_view("help");
    argc = is_known ? 3 : 2;
    argv = help_words.data();
  }
  try {
    app.parse(argc, argv);
    declared.at(app.get_subcommands().front()->get_name()).finish_parsing({argv, argv + argc});
  } catch (const CLI::ParseError& error) {
    return report_usage_error(app, error);
  } catch (const InputError& error) {
    return run_action(app.get_subcommands().front()->get_name(), [&]() -> int { throw error; });
  }
  const std::string name = app.get_subcommands().front()->get_name();
  return run_action(name, actions.at(name));
}

}  // namespace sdbm::harness
