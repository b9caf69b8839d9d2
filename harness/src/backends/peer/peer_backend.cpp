#include "backends/peer/peer_backend.h"

#include <sys/time.h>

#include <nlohmann/json.hpp>

#include "backends/module.h"
#include "backends/peer/peer.h"
#include "backends/peer/substituted.h"
#include "model/value_reader.h"
#include "model/value_writer.h"
#include "operations/operation.h"
#include "support/isolate.h"

namespace sdbm::harness {
namespace {

std::unique_ptr<Peer> load_peer(const std::string& name, const BackendOptions& options) {
  std::unique_ptr<Peer> peer;
  enter_module(name, "sdbm_make_peer", [&](void* entry) {
    reinterpret_cast<decltype(&sdbm_make_peer)>(entry)(options, peer);
  });
  return peer;
}

/// Whether run_isolated() is already limiting this process's time.
bool is_under_time_limit() {
  itimerval timer = {};
  getitimer(ITIMER_PROF, &timer);
  return timerisset(&timer.it_value);
}

/// No peer can be stopped safely from within. The child's reply is the outcome as a digit, then the
/// reason or the value.
Answer answer_in_child(const Case& item, const std::function<Answer()>& answer, double seconds) {
  const auto reply = [&] {
    const Answer given = answer();
    return std::to_string(static_cast<int>(given.outcome)) +
           (given.outcome == Outcome::ok ? json_text(given.value) : given.reason);
  };
  const Isolated result = run_isolated(reply, seconds);
  if (result.end != Isolated::End::finished) {
    const bool timed_out = result.end == Isolated::End::timed_out;
    return {.outcome = timed_out ? Outcome::limit : Outcome::error, .reason = result.text};
  }
  const auto outcome = static_cast<Outcome>(result.text[0] - '0');
  if (outcome != Outcome::ok) return {.outcome = outcome, .reason = result.text.substr(1)};
  return {.value = read_value(nlohmann::json::parse(result.text.substr(1)), result_kind(item),
                              item.dims())};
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

  bool is_exact() const override { return peer_->is_exact(); }

 private:
  Peer::Query build(const Case& item) {
    return substitutes_ ? build_substituted(*peer_, item) : peer_->build(item);
  }

  std::unique_ptr<Peer> peer_;
  double seconds_;
  bool substitutes_;
};

}  // namespace

std::unique_ptr<Backend> make_peer_backend(const std::string& name, const BackendOptions& options) {
  return std::make_unique<PeerBackend>(name, options);
}

}  // namespace sdbm::harness
