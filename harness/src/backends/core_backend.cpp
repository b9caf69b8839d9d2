#include "backends/core_backend.h"

#include "backends/isl_backend.h"
#include "operations/core_answer.h"
#include "sdbm/decide.h"

namespace sdbm::harness {
namespace {

/// Holds fresh copies of the matrices, as isl's batch holds fresh objects.
class CoreBatch final : public Batch {
 public:
  CoreBatch(std::span<const Case* const> items, const Options& options, IslBackend* fallback)
      : options_(options), fallback_(fallback) {
    std::size_t arguments = 0;
    for (const Case* item : items) arguments += item->args.size();
    matrices_.reserve(arguments);
    entries_.reserve(items.size());
    for (const Case* item : items) add(*item);
  }

  std::uint64_t run(std::size_t begin, std::size_t end) override {
    std::uint64_t digest = 0;
    for (std::size_t k = begin; k < end; ++k) {
      const Entry& entry = entries_[k];
      const Digest result = entry.is_convex_emptiness
                                ? to_digest(is_empty(*entry.args, options_))
                                : entry.timed(entry.args, *entry.item, options_);
      if (result) {
        digest += *result;
      } else if (fallback_ != nullptr) {
        digest += fallback_->build_and_run(*entry.item);
      }
    }
    return digest;
  }

 private:
  struct Entry {
    const ConstraintMatrix* args;
    const Case* item;
    decltype(Operation::core_timed) timed;
    bool is_convex_emptiness;
  };

  static Digest by_way_of_answer(const ConstraintMatrix*, const Case& item,
                                 const Options& options) {
    const Answer answer = operation(item.op).core(item, options);
    return answer.outcome == Outcome::ok ? Digest(digest_of(answer.value)) : std::nullopt;
  }

  void add(const Case& item) {
    const auto timed = operation(item.op).core_timed;
    const auto is_union = [](const Set& set) { return set.disjuncts.size() > 1; };
    if (timed == nullptr || std::any_of(item.args.begin(), item.args.end(), is_union)) {
      entries_.push_back({nullptr, &item, by_way_of_answer, false});
      return;
    }
    entries_.push_back(
        {matrices_.data() + matrices_.size(), &item, timed, item.op == Op::is_empty});
    for (const Set& set : item.args) matrices_.push_back(set.disjuncts.front());
  }

  Options options_;
  IslBackend* fallback_;
  std::vector<ConstraintMatrix> matrices_;
  std::vector<Entry> entries_;
};

class CoreBackend final : public Backend {
 public:
  CoreBackend(const Options& options, std::unique_ptr<IslBackend> fallback)
      : options_(options), fallback_(std::move(fallback)) {}

  Answer answer(const Case& item) override {
    Answer result = ask_core(item);
    const bool undecided = result.outcome == Outcome::outside || result.outcome == Outcome::limit;
    return undecided && fallback_ != nullptr ? fallback_->answer(item) : result;
  }

  std::unique_ptr<Batch> prepare(std::span<const Case* const> items) override {
    return std::make_unique<CoreBatch>(items, options_, fallback_.get());
  }

  std::string describe() const override {
    const Target target =
        options_.target == Target::best ? available_targets().front() : options_.target;
    const std::string core = "sdbm " SDBM_VERSION ", " + std::string(target_name(target));
    return fallback_ == nullptr ? core : core + "; then " + fallback_->describe();
  }

 private:
  Answer ask_core(const Case& item) const {
    try {
      return operation(item.op).core(item, options_);
    } catch (const Error& error) {
      return {.outcome = Outcome::error, .reason = error.what()};
    } catch (const std::bad_alloc&) {
      return {.outcome = Outcome::limit, .reason = "out of memory"};
    }
  }

  Options options_;
  std::unique_ptr<IslBackend> fallback_;
};

}  // namespace

std::unique_ptr<Backend> make_sdbm_backend(const BackendOptions& options) {
  return std::make_unique<CoreBackend>(options.core, nullptr);
}

std::unique_ptr<Backend> make_hybrid_backend(const BackendOptions& options) {
  return std::make_unique<CoreBackend>(options.core, std::make_unique<IslBackend>(options));
}

}  // namespace sdbm::harness
