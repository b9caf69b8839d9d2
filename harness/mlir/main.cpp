// Usage: sdbm-mlir objects|dependences LIST
//
// LIST holds the paths of .mlir files, each ended by a null byte. Every output line is a JSON
// object with the number of its `file` and a `line`. Each part of a file gives one line with a
// `problem`, which is empty if all went well, and then the records that reader.h describes.

#include <llvm/Support/ConvertUTF.h>
#include <llvm/Support/MemoryBuffer.h>
#include <mlir-c/RegisterEverything.h>
#include <mlir/IR/Diagnostics.h>
#include <mlir/IR/DialectRegistry.h>
#include <mlir/IR/Verifier.h>
#include <mlir/Parser/Parser.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <string>

#include "reader.h"

namespace sdbm::mlir_reader {
namespace {

constexpr unsigned kSecondsPerPart = 600;

/// LLVM's tests hold many modules in a file, between `// -----` lines.
struct Part {
  std::int64_t file;
  std::int64_t line;
  llvm::StringRef text;
};

struct Problem {
  std::string cause;
  std::int64_t line = 1;  ///< Within the part.
};

void print_records(const Part& part, const Problem& problem, Records records) {
  records.insert(records.begin(),
                 llvm::json::Object{{"problem", llvm::json::isUTF8(problem.cause)
                                                    ? problem.cause
                                                    : llvm::json::fixUTF8(problem.cause)}});
  for (llvm::json::Object& record : records) {
    record["file"] = part.file;
    record["line"] = part.line + (record.get("problem") != nullptr ? problem.line - 1 : 0);
    llvm::outs() << llvm::json::Value(std::move(record)) << '\n';
  }
  llvm::outs().flush();
}

/// MLIR may crash on input that is invalid on purpose, so each part gets a process.
bool ran_in_child(llvm::function_ref<void()> work) {
  const pid_t child = fork();
  if (child == 0) {
    alarm(kSecondsPerPart);
    work();
    _exit(EXIT_SUCCESS);
  }
  int status = 0;
  return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

class PartReader {
 public:
  PartReader(const mlir::DialectRegistry& registry, bool wants_dependences)
      : context_(registry, mlir::MLIRContext::Threading::DISABLED),
        wants_dependences_(wants_dependences) {
    context_.allowUnregisteredDialects();
    context_.getDiagEngine().registerHandler([this](mlir::Diagnostic& diagnostic) {
      if (diagnostic.getSeverity() != mlir::DiagnosticSeverity::Error || !problem_.cause.empty())
        return;
      problem_.cause = diagnostic.str();
      if (const auto place = llvm::dyn_cast<mlir::FileLineColLoc>(diagnostic.getLocation()))
        problem_.line = place.getLine();
    });
  }

  void read(const Part& part) {
    const Problem crash = {"MLIR crashed or ran out of time on this part"};
    if (ran_in_child([&] { parse(part); }) || ran_in_child([&] { salvage(part, crash); })) return;
    print_records(part, crash, {});
  }

 private:
  void parse(const Part& part) {
    const mlir::ParserConfig config(&context_, /*verifyAfterParse=*/false);
    const auto root = mlir::parseSourceString(part.text.str(), config);
    // Verifying also makes Linalg's named operations attach the maps that their text leaves out.
    if (root && mlir::succeeded(mlir::verify(root.get()))) {
      print_records(
          part, {},
          wants_dependences_ ? dependence_checks_in(root.get()) : affine_objects_in(root.get()));
    } else {
      salvage(part, problem_.cause.empty() ? Problem{"not valid MLIR"} : problem_);
    }
  }

  void salvage(const Part& part, const Problem& problem) {
    print_records(part, problem,
                  wants_dependences_ ? Records() : affine_literals_in(part.text, context_));
  }

  mlir::MLIRContext context_;
  bool wants_dependences_;
  Problem problem_;
};

std::string decoded(llvm::StringRef bytes) {
  const llvm::ArrayRef<char> raw(bytes.data(), bytes.size());
  std::string text;
  if (llvm::hasUTF16ByteOrderMark(raw) && llvm::convertUTF16ToUTF8String(raw, text)) return text;
  bytes.consume_front("\xEF\xBB\xBF");
  return bytes.str();
}

void read_parts(std::int64_t file, llvm::StringRef text, PartReader& reader) {
  std::int64_t line = 1;
  while (true) {
    // A longer rule of dashes is a comment.
    std::size_t end = text.find("// -----");
    while (end != llvm::StringRef::npos && !text.substr(end + 8).split('\n').first.trim().empty()) {
      end = text.find("// -----", end + 1);
    }
    const llvm::StringRef part = text.substr(0, end);
    reader.read({file, line, part});
    if (end == llvm::StringRef::npos) return;
    line += static_cast<std::int64_t>(part.count('\n'));
    text = text.substr(end + 8);
  }
}

int read_files(llvm::StringRef list, bool wants_dependences) {
  mlir::DialectRegistry registry;
  mlirRegisterAllDialects({&registry});
  PartReader reader(registry, wants_dependences);
  for (std::int64_t file = 0; !list.empty(); ++file) {
    const auto [path, rest] = list.split('\0');
    const auto bytes = llvm::MemoryBuffer::getFile(path);
    if (!bytes) {
      llvm::errs() << path << ":1: " << bytes.getError().message() << '\n';
      return EXIT_FAILURE;
    }
    read_parts(file, decoded((*bytes)->getBuffer()), reader);
    list = rest;
  }
  return EXIT_SUCCESS;
}

}  // namespace
}  // namespace sdbm::mlir_reader

int main(int argc, char** argv) {
  const auto list = llvm::MemoryBuffer::getFile(argc == 3 ? argv[2] : "");
  if (!list) {
    llvm::errs() << "This program is a part of `sdbm survey` and `sdbm record-mlir`.\n";
    return EXIT_FAILURE;
  }
  return sdbm::mlir_reader::read_files((*list)->getBuffer(),
                                       llvm::StringRef(argv[1]) == "dependences");
}
