#include "backends/peer/peer_backend.h"

#include <dlfcn.h>
#include <sys/time.h>

#include <cfenv>
#include <csignal>

#include "backends/peer/peer.h"
#include "backends/peer/substituted.h"
#include "corpus/case_reader.h"
#include "corpus/writer.h"
#include "operations/core_answer.h"
#include "support/input_error.h"
#include "support/isolate.h"
#include "support/layout.h"

namespace sdbm::harness {
namespace {

std::optional<std::filesystem::path> peer_module(const std::string& name) {
  return find_private_file("peer-" + name + ".so");
}

/// Puts back what a library may change for the whole process as it starts. PPL sets the rounding
/// mode and takes a timer's signal, and it can be built to replace GMP's allocator.
class ProcessSettings {
 public:
  ProcessSettings() {
    std::fegetenv(&floating_point_);
    mp_get_memory_functions(&allocate_, &reallocate_, &free_);
    sigaction(SIGPROF, nullptr, &on_timer_);
  }
  ProcessSettings(const ProcessSettings&) = delete;
  ProcessSettings& operator=(const ProcessSettings&) = delete;
  ~ProcessSettings() {
    std::fesetenv(&floating_point_);
    mp_set_memory_functions(allocate_, reallocate_, free_);
    sigaction(SIGPROF, &on_timer_, nullptr);
  }

 private:
  std::fenv_t floating_point_{};
  void* (*allocate_)(std::size_t) = nullptr;
  void* (*reallocate_)(void*, std::size_t, std::size_t) = nullptr;
  void (*free_)(void*, std::size_t) = nullptr;
  struct sigaction on_timer_ {};
};

std::unique_ptr<Peer> load_peer(const std::string& name, const BackendOptions& options) {
  const auto path = peer_module(name);
  if (!path) throw InputError("this build has no backend " + name);
  const ProcessSettings restored_afterwards;
  // Never closed: objects of the module's classes may live until the program ends.
  void* module = dlopen(path->c_str(), RTLD_NOW | RTLD_LOCAL);
  void* entry = module == nullptr ? nullptr : dlsym(module, "sdbm_make_peer");
  if (entry == nullptr) throw InputError("cannot load backend " + name + ": " + dlerror());
  std::unique_ptr<Peer> peer;
  reinterpret_cast<decltype(&sdbm_make_peer)>(entry)(options, peer);
  return peer;
}

/// Whether run_isolated() is already limiting this process's time.
bool is_under_time_limit() {
  itimerval timer = {};
  getitimer(ITIMER_PROF, &timer);
  return timerisset(&timer.it_value);
}

/// No peer can be stopped safely from within. The child's reply is the outcome as a digit, then the
/// reason, or the case with the answer as its `expect`.
Answer answer_in_child(const Case& item, const std::function<Answer()>& answer, double seconds) {
  const auto reply = [&] {
    const Answer given = answer();
    Case answered = item;
    answered.expect = given.value;
    return std::to_string(static_cast<int>(given.outcome)) +
           (given.outcome == Outcome::ok ? case_line(answered) : given.reason);
  };
  const Isolated result = run_isolated(reply, seconds);
  if (result.end != Isolated::End::finished) {
    const bool timed_out = result.end == Isolated::End::timed_out;
    return {.outcome = timed_out ? Outcome::limit : Outcome::error, .reason = result.text};
  }
  const auto outcome = static_cast<Outcome>(result.text[0] - '0');
  if (outcome != Outcome::ok) return {.outcome = outcome, .reason = result.text.substr(1)};
  return {.value = parse_case(result.text.substr(1)).expect.value()};
}

class PeerBatch final : public Batch {
 public:
  explicit PeerBatch(std::vector<Peer::Query> queries) : queries_(std::move(queries)) {}

  std::uint64_t run(std::size_t begin, std::size_t end) override {
    std::uint64_t digest = 0;
    for (std::size_t k = begin; k < end; ++k) digest += digest_of(queries_[k]().value);
    return digest;
  }

 private:
  std::vector<Peer::Query> queries_;
};

class PeerBackend final : public Backend {
 public:
  PeerBackend(const std::string& name, const BackendOptions& options)
      : peer_(load_peer(name, options)),
        seconds_(options.peer_seconds),
        substitutes_(options.strides == StrideEncoding::substituted && peer_->has_strides()) {}

  Answer answer(const Case& item) override {
    if (is_under_time_limit()) return build(item)();
    return answer_in_child(
        item, [&] { return build(item)(); }, seconds_);
  }

  std::unique_ptr<Batch> prepare(std::span<const Case* const> items) override {
    std::vector<Peer::Query> queries;
    queries.reserve(items.size());
    for (const Case* item : items) queries.push_back(build(*item));
    return std::make_unique<PeerBatch>(std::move(queries));
  }

  std::string describe() const override {
    if (!peer_->has_strides()) return peer_->describe();
    return peer_->describe() + (substitutes_ ? "; strides as x = d*y + r, except for normal forms"
                                             : "; strides as existentials");
  }

 private:
  Peer::Query build(const Case& item) {
    return substitutes_ ? build_substituted(*peer_, item) : peer_->build(item);
  }

  std::unique_ptr<Peer> peer_;
  double seconds_;
  bool substitutes_;
};

}  // namespace

bool has_peer(const std::string& name) { return peer_module(name).has_value(); }

std::unique_ptr<Backend> make_peer_backend(const std::string& name, const BackendOptions& options) {
  return std::make_unique<PeerBackend>(name, options);
}

}  // namespace sdbm::harness
