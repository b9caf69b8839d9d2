#include "accelerate/session.h"

#include <fcntl.h>
#include <sys/mman.h>

#include <algorithm>
#include <system_error>

#include "support/descriptor.h"
#include "support/preload.h"

namespace sdbm::harness {

std::map<std::string, std::string> accelerator_environment(const AccelerateSettings& settings,
                                                           const std::string& refusal_mark) {
  std::map<std::string, std::string> variables = {{session::kRefusalMarkVariable, refusal_mark}};
  if (settings.is_equivalent) variables[session::kEquivalentVariable] = "1";
  if (settings.is_exact) variables[session::kExactVariable] = "1";
  if (settings.takes_any_version) variables[session::kAnyVersionVariable] = "1";
  return Preload("libsdbm_accelerate.so").environment(std::move(variables));
}

void AcceleratorSession::Unmap::operator()(session::Tally* tally) const {
  munmap(tally, sizeof *tally);
}

AcceleratorSession::AcceleratorSession(const AccelerateSettings& settings) : settings_(settings) {
  const std::string path = folder() / session::kTallyFile;
  const Descriptor file(open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600));
  // Written rather than left sparse, so that a full disk shows here and not as a fault in the
  // command.
  const std::array<char, sizeof(session::Tally)> zeros = {};
  void* shared =
      write(file.get(), zeros.data(), zeros.size()) == std::ssize(zeros)
          ? mmap(nullptr, zeros.size(), PROT_READ | PROT_WRITE, MAP_SHARED, file.get(), 0)
          : MAP_FAILED;
  if (shared == MAP_FAILED)
    throw std::system_error(errno, std::generic_category(), "cannot make " + path);
  tally_.reset(static_cast<session::Tally*>(shared));
}

ProcessEnd AcceleratorSession::run(session::Mode mode, ProcessOptions options) {
  tally_->mode = mode;
  for (session::Tally::Function& function : tally_->functions) std::construct_at(&function.counts);
  options.environment = accelerator_environment(settings_, folder() / "refused");
  options.environment[session::kFolderVariable] = folder();
  return run_process(settings_.command, options);
}

std::span<const session::Tally::Function> AcceleratorSession::functions() const {
  return {tally_->functions.begin(),
          std::ranges::find_if(tally_->functions, [](auto& entry) { return entry.claim == 0; })};
}

std::string AcceleratorSession::why_nothing_was_answered() const {
  if (std::ranges::any_of(functions(), [](auto& entry) { return entry.counts.answered > 0; }))
    return "";
  if (tally_->refusal.front() != '\0') return std::string(tally_->refusal.data()) + '.';
  if (is_mlir()) return "No pass asked MLIR's Presburger library anything that is taken over.";
  if (tally_->version.front() != '\0')
    return "The accelerator saw no call that it could answer, though the program made a context.";
  return "The accelerator saw no call. The program may have a static or bundled isl, may have "
         "asked it nothing, or may have been started without LD_PRELOAD.";
}

}  // namespace sdbm::harness
