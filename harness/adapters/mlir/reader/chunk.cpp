#include "chunk.h"

#include <llvm/Support/MemoryBuffer.h>
#include <llvm/Support/SourceMgr.h>
#include <mlir/IR/AsmState.h>
#include <mlir/IR/Diagnostics.h>
#include <mlir/Pass/Pass.h>
#include <mlir/Pass/PassInstrumentation.h>
#include <mlir/Pass/PassManager.h>
#include <mlir/Tools/ParseUtilities.h>

#include <functional>
#include <memory>

#include "affine_objects.h"
#include "observer.h"

namespace sdbm::mlir_tool {
namespace {

constexpr llvm::StringLiteral kBufferName = "<input>";

std::string valid_utf8(llvm::StringRef text) {
  return llvm::json::isUTF8(text) ? text.str() : llvm::json::fixUTF8(text);
}

/// Names each pass as it starts. One that another pass runs counts as part of that one.
class PassWatcher : public mlir::PassInstrumentation {
 public:
  explicit PassWatcher(std::function<void(llvm::StringRef)> on_pass)
      : on_pass_(std::move(on_pass)) {}

  void runBeforePass(mlir::Pass* pass, mlir::Operation*) override {
    if (running_ != nullptr || pass->getArgument().empty()) return;
    running_ = pass;
    on_pass_(pass->getArgument());
  }
  void runAfterPass(mlir::Pass* pass, mlir::Operation*) override {
    if (pass == running_) running_ = nullptr;
  }
  void runAfterPassFailed(mlir::Pass* pass, mlir::Operation* op) override {
    runAfterPass(pass, op);
  }

 private:
  std::function<void(llvm::StringRef)> on_pass_;
  mlir::Pass* running_ = nullptr;
};

/// One call of mlir-opt on one chunk, in a context of its own.
class OptCall {
 public:
  OptCall(const Flags& flags, const mlir::DialectRegistry& registry,
          llvm::function_ref<void(llvm::StringRef)> on_stage)
      : flags_(flags),
        on_stage_(on_stage),
        context_(registry, mlir::MLIRContext::Threading::DISABLED) {
    context_.allowUnregisteredDialects();
    // mlir-opt does so when it checks diagnostics; printing the operation would make more maps.
    context_.printOpOnDiagnostic(false);
    context_.getDiagEngine().registerHandler([this](mlir::Diagnostic& found) { note(found); });
  }

  bool parse(llvm::StringRef text) {
    enter("parse");
    // Bytecode may ask for its resources to be aligned.
    auto buffer = llvm::WritableMemoryBuffer::getNewUninitMemBuffer(text.size(), kBufferName,
                                                                    llvm::Align(4096));
    llvm::copy(text, buffer->getBufferStart());
    sources_->AddNewSourceBuffer(std::move(buffer), {});
    const mlir::ParserConfig config(&context_, /*verifyAfterParse=*/true, &resources_);
    root_ = mlir::parseSourceFileForTool(sources_, config, !flags_.find("no-implicit-module"));
    if (!root_ && error_.empty()) error_ = "not valid MLIR";
    return static_cast<bool>(root_);
  }

  bool run_passes(bool skips_unknown) {
    mlir::PassManager manager(root_.get()->getName(), mlir::PassManager::Nesting::Implicit);
    error_ = add_passes(flags_, manager, skips_unknown ? &unknown_ : nullptr);
    has_placed_error_ = !error_.empty();
    if (has_placed_error_) return false;
    manager.addInstrumentation(std::make_unique<PassWatcher>([this](llvm::StringRef pass) {
      if (!llvm::is_contained(passes_, pass)) passes_.push_back(pass.str());
      enter(pass);
    }));
    if (mlir::succeeded(manager.run(root_.get()))) return true;
    error_ = (passes_.empty() ? "the pipeline" : stage_) + " failed" +
             (error_.empty() ? "" : ": " + error_);
    return false;
  }

  std::string print() {
    enter("print");
    std::string text;
    llvm::raw_string_ostream out(text);
    mlir::AsmState state(root_.get(), {}, nullptr, &resources_);
    root_.get()->print(out, state);
    return text;
  }

  llvm::json::Object findings(Wanted wanted, llvm::StringRef text) {
    llvm::json::Array objects;
    if (wanted == Wanted::made) objects = observer_.objects();
    if (wanted == Wanted::held)
      objects = root_ ? affine_objects_in(root_.get()) : affine_literals_in(text, context_);
    return llvm::json::Object{{"read", static_cast<bool>(root_)},
                              {"passes", passes_},
                              {"unknown", unknown_},
                              {"objects", std::move(objects)},
                              {"checks", observer_.checks()}};
  }

  /// The first error, and its line in the text.
  const std::string& error() const { return error_; }
  std::int64_t error_line() const { return error_line_; }
  bool has_placed_error() const { return has_placed_error_; }

 private:
  void enter(llvm::StringRef stage) {
    stage_ = stage;
    observer_.enter(stage);
    on_stage_(stage);
  }

  void note(mlir::Diagnostic& diagnostic) {
    if (diagnostic.getSeverity() != mlir::DiagnosticSeverity::Error) return;
    has_placed_error_ |= !llvm::isa<mlir::UnknownLoc>(diagnostic.getLocation());
    if (!error_.empty()) return;
    error_ = diagnostic.str();
    // An operation may carry a location in the program that it was made from.
    const auto place = diagnostic.getLocation()->findInstanceOf<mlir::FileLineColLoc>();
    if (place && place.getFilename() == kBufferName) error_line_ = std::max(1U, place.getLine());
  }

  const Flags& flags_;
  llvm::function_ref<void(llvm::StringRef)> on_stage_;
  mlir::MLIRContext context_;
  Observer observer_;
  std::shared_ptr<llvm::SourceMgr> sources_ = std::make_shared<llvm::SourceMgr>();
  mlir::FallbackAsmResourceMap resources_;
  mlir::OwningOpRef<mlir::Operation*> root_;
  std::string stage_;
  std::vector<std::string> passes_;
  std::vector<std::string> unknown_;
  std::string error_;
  std::int64_t error_line_ = 1;
  /// Or a fault in the flags.
  bool has_placed_error_ = false;
};

/// Under --verify-diagnostics, mlir-opt judges by the diagnostics alone. A pass may fail without
/// one, and one without a place is only printed.
bool expects_failure(const Flags& flags, llvm::StringRef text, const OptCall& call) {
  return flags.find("verify-diagnostics") &&
         (text.contains("expected-error") || !call.has_placed_error());
}

}  // namespace

llvm::json::Object chunk_result(llvm::StringRef outcome, std::int64_t line, llvm::StringRef cause) {
  return llvm::json::Object{{"outcome", outcome.str()},
                            {"line", line},
                            {"cause", valid_utf8(cause)},
                            {"calls", llvm::json::Array()}};
}

llvm::json::Object run_chunk(const Command& command, const Chunk& chunk, Wanted wanted,
                             const mlir::DialectRegistry& registry,
                             llvm::function_ref<void(llvm::StringRef)> on_stage) {
  llvm::json::Object result = chunk_result("ran", chunk.line);
  llvm::json::Array findings;
  std::string text = chunk.text;
  for (const Flags& flags : command.calls) {
    OptCall call(flags, registry, on_stage);
    const bool read = call.parse(text);
    const bool ran = read && call.run_passes(command.is_run_line);
    if (!ran) {
      const char* failure = read || !findings.empty() ? "failed" : "refused";
      // A later call reads text that is in no file.
      const std::int64_t line = chunk.line + (findings.empty() ? call.error_line() - 1 : 0);
      result = chunk_result(expects_failure(flags, chunk.text, call) ? "expected" : failure, line,
                            call.error());
    } else if (wanted == Wanted::made || &flags != &command.calls.back()) {
      text = call.print();
    }
    findings.push_back(call.findings(wanted, chunk.text));
    if (!ran) break;
  }
  result["calls"] = std::move(findings);
  return result;
}

}  // namespace sdbm::mlir_tool
