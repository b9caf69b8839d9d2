#include "session/session.h"

#include <pthread.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include <cerrno>

#include "protocol/spool_format.h"
#include "session/shared_folder.h"

namespace sdbm::preload {
namespace {

namespace format = harness::session;

constinit SharedFolder session_folder;
constinit std::array<char, PATH_MAX> refusal_mark = {};
constinit format::Tally* tally = nullptr;

format::Tally* map_tally() {
  const int file = open(session_folder.path_of(format::kTallyFile).c_str(), O_RDWR | O_CLOEXEC);
  if (file < 0) return nullptr;
  struct stat status = {};
  void* shared = MAP_FAILED;
  if (fstat(file, &status) == 0 && status.st_size == sizeof(format::Tally))
    shared = mmap(nullptr, sizeof(format::Tally), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
  close(file);
  return shared != MAP_FAILED ? static_cast<format::Tally*>(shared) : nullptr;
}

void read_environment() {
  const int saved_errno = errno;
  settings.is_equivalent = format::asks_for_equivalent();
  settings.takes_any_version = format::is_switched_on(format::kAnyVersionVariable);
  if (const char* path = std::getenv(format::kRefusalMarkVariable))
    std::snprintf(refusal_mark.data(), refusal_mark.size(), "%s", path);
  session_folder.find(format::kFolderVariable);
  if (session_folder.exists()) tally = map_tally();
  if (tally != nullptr) settings.mode = tally->mode;
  settings.is_exact =
      format::is_switched_on(format::kExactVariable) && settings.mode != Mode::audit;
  settings.is_off = format::is_switched_on(format::kOffVariable);
  errno = saved_errno;
}

[[gnu::constructor]] void join_at_start() { join_session(); }

template <std::size_t kSize>
void write_text(std::array<char, kSize>& field, std::string_view text) {
  field[text.copy(field.data(), kSize - 1)] = '\0';
}

}  // namespace

void join_session() {
  static constinit pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, read_environment);
}

Counts& counts_of(std::string_view function) {
  static constinit Counts unread = {};
  if (tally == nullptr) return unread;
  const std::uint64_t claim = harness::spool::digest(function);
  for (format::Tally::Function& entry : tally->functions) {
    std::uint64_t found = 0;
    if (entry.claim.compare_exchange_strong(found, claim)) write_text(entry.name, function);
    if (found == 0 || found == claim) return entry.counts;
  }
  return unread;
}

void note_version(std::string_view version) {
  if (tally != nullptr) write_text(tally->version, version);
}

void report_refusal(const std::string& sentence) {
  if (tally != nullptr) write_text(tally->refusal, sentence);
  const int mark = open(refusal_mark.data(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
  if (mark >= 0) close(mark);
  if (mark >= 0 || errno != EEXIST) std::fprintf(stderr, "sdbm accelerate: %s\n", sentence.c_str());
}

void report_disagreement(const char* function, const std::string& fields) {
  constexpr std::uint64_t kMostSaved = 10'000;
  if (counts_of(function).disagreements++ >= kMostSaved) return;
  session_folder.append_line(format::kCasesFile,
                             '{' + fields + R"(,"function":")" + function + "\"}");
}

}  // namespace sdbm::preload
