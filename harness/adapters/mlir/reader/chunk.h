#pragma once

#include <llvm/ADT/STLFunctionalExtras.h>
#include <llvm/Support/JSON.h>

#include <cstdint>
#include <string>
#include <vector>

#include "pipeline.h"

namespace mlir {
class DialectRegistry;
}

namespace sdbm::mlir_tool {

/// What to report: the affine objects that the IR holds, those that MLIR makes in memory together
/// with its emptiness checks, or the checks alone.
enum class Wanted : std::uint8_t { held, made, checks };

/// Calls of mlir-opt, the first on a file and each other on the output of the one before.
struct Command {
  std::vector<Flags> calls;
  /// The flags were written for a test, perhaps for another tool with passes of its own.
  bool is_run_line = false;
};

/// A part of a file that mlir-opt would read by itself.
struct Chunk {
  std::string text;
  std::int64_t line = 1;
};

/// `{"outcome", "line", "cause", "calls": []}`: a result without any findings.
llvm::json::Object chunk_result(llvm::StringRef outcome, std::int64_t line,
                                llvm::StringRef cause = "");

/// Does what the command would do to the chunk. The outcome is `ran`, `refused` by the parser or
/// the verifier, `failed` in a pass, or `expected` for either if the test asks for an error. Each
/// call that began gives `{"read", "passes", "unknown", "objects", "checks"}`. `on_stage` hears of
/// each stage as it starts.
llvm::json::Object run_chunk(const Command& command, const Chunk& chunk, Wanted wanted,
                             const mlir::DialectRegistry& registry,
                             llvm::function_ref<void(llvm::StringRef)> on_stage);

}  // namespace sdbm::mlir_tool
