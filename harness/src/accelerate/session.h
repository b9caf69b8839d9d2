#pragma once

#include <span>

#include "accelerate/accelerate.h"
#include "protocol/session_format.h"
#include "support/process.h"

namespace sdbm::harness {

/// The variables that put a command under the accelerator.
std::map<std::string, std::string> accelerator_environment(const AccelerateSettings& settings,
                                                           const std::string& refusal_mark);

/// Runs the command under the accelerator, and holds what its processes report.
class AcceleratorSession {
 public:
  explicit AcceleratorSession(const AccelerateSettings& settings);

  /// Starts the counts afresh.
  ProcessEnd run(session::Mode mode, ProcessOptions options = {});

  const session::Tally& tally() const { return *tally_; }
  bool is_mlir() const { return std::string_view(tally_->version.data()).starts_with("MLIR"); }
  /// Those that some process has replaced.
  std::span<const session::Tally::Function> functions() const;
  /// Why no stand-in answered in the last run, as a sentence. Empty if one did.
  std::string why_nothing_was_answered() const;
  const std::filesystem::path& folder() const { return folder_.path(); }

 private:
  struct Unmap {
    void operator()(session::Tally* tally) const;
  };

  const AccelerateSettings& settings_;
  ScratchFolder folder_;
  std::unique_ptr<session::Tally, Unmap> tally_;
};

}  // namespace sdbm::harness
