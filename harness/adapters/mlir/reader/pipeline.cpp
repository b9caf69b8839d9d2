#include "pipeline.h"

#include <llvm/Support/CommandLine.h>
#include <mlir/Pass/PassManager.h>
#include <mlir/Pass/PassRegistry.h>

namespace sdbm::mlir_tool {
namespace {

const mlir::PassRegistryEntry* find_pass(llvm::StringRef name) {
  if (const auto* pipeline = mlir::PassPipelineInfo::lookup(name)) return pipeline;
  return mlir::PassInfo::lookup(name);
}

/// The length of the `{...}` that opens the text, or 0 if none does.
std::size_t options_length(llvm::StringRef text) {
  std::size_t length = 0;
  for (int depth = 0; length < text.size() && (depth > 0 || (length == 0 && text[0] == '{'));
       ++length) {
    if (text[length] == '{') ++depth;
    if (text[length] == '}') --depth;
  }
  return length;
}

/// MLIR refuses an anchor that holds no pass, unless it is the outermost.
void close_anchor(std::string& pipeline) {
  const std::size_t before = pipeline.size() > 1 && pipeline.back() == '('
                                 ? pipeline.find_last_of(",(", pipeline.size() - 2)
                                 : std::string::npos;
  if (before == std::string::npos) {
    pipeline += ')';
  } else {
    pipeline.resize(pipeline[before] == '(' ? before + 1 : before);
  }
}

/// `builtin.module(a{x=1}, foreign, func.func(b))` gives `builtin.module(a{x=1},func.func(b))`.
std::string without_unknown_passes(llvm::StringRef text, std::vector<std::string>& unknown) {
  std::string kept;
  while (!(text = text.ltrim(", \t")).empty()) {
    if (text.consume_front(")")) {
      close_anchor(kept);
      continue;
    }
    const llvm::StringRef name = text.substr(0, text.find_first_of(",(){")).rtrim();
    text = text.drop_front(name.size()).ltrim();
    const bool is_anchor = text.starts_with("(");
    const llvm::StringRef rest = text.take_front(is_anchor ? 1 : options_length(text));
    text = text.drop_front(rest.size());
    if (!is_anchor && find_pass(name) == nullptr) {
      unknown.push_back(name.str());
      continue;
    }
    if (!kept.empty() && kept.back() != '(') kept += ',';
    kept += (name + rest).str();
  }
  return kept;
}

/// MLIR's message quotes the pipeline, with a place in it that is no place in the user's file.
std::string pipeline_error(llvm::StringRef message) {
  const llvm::StringRef line = message.split('\n').first;
  return (line.contains("error: ") ? line.split("error: ").second : line).str();
}

}  // namespace

std::optional<std::string> Flags::find(llvm::StringRef name) const {
  for (const auto& flag : list) {
    if (flag.first == name) return flag.second;
  }
  return std::nullopt;
}

std::string add_passes(const Flags& flags, mlir::PassManager& manager,
                       std::vector<std::string>* unknown) {
  for (const auto& [name, value] : flags.list) {
    if (name == "pass-pipeline") {
      std::string message;
      llvm::raw_string_ostream errors(message);
      auto parsed = mlir::parsePassPipeline(
          unknown != nullptr ? without_unknown_passes(value, *unknown) : value, errors);
      if (mlir::failed(parsed)) return "bad pass pipeline: " + pipeline_error(message);
      static_cast<mlir::OpPassManager&>(manager) = std::move(*parsed);
    } else if (const mlir::PassRegistryEntry* pass = find_pass(name)) {
      const auto refuse = [](const llvm::Twine&) { return mlir::failure(); };
      if (mlir::failed(pass->addToPipeline(manager, value, refuse)))
        return name + " does not take the options '" + value + "'";
    } else if (unknown != nullptr && !llvm::cl::getRegisteredOptions().contains(name)) {
      unknown->push_back(name);
    }
  }
  return "";
}

}  // namespace sdbm::mlir_tool
