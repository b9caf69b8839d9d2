#include "backends/core_backend.h"

#include <deque>

#include "backends/isl_backend.h"
#include "sdbm/decide.h"

namespace sdbm::harness {
namespace {

/// A plain copy would share its rows with the original, wherever in memory those are.
UnionRelation fresh_copy(const UnionRelation& all) {
  const auto copied = [](const auto& self, const Tuple& tuple) -> Tuple {
    if (!tuple.is_pair()) return {tuple.name(), tuple.dims()};
    return Tuple::pair(self(self, tuple.first()), self(self, tuple.second()), tuple.name());
  };
  const Space parameters(all.space().parameters());
  std::vector<Relation> members;
  for (const Relation& member : all.members()) {
    const Space& old = member.space();
    Space space = parameters;
    if (old.is_set()) space = space.with_tuples(copied(copied, old.outputs()));
    if (old.is_relation())
      space = space.with_tuples(copied(copied, old.inputs()), copied(copied, old.outputs()));
    members.emplace_back(std::move(space), member.flat());
  }
  return UnionRelation(std::move(members), parameters);
}

/// Holds fresh copies of the rows, as isl's batch holds fresh objects.
class CoreBatch final : public Batch {
 public:
  CoreBatch(std::span<const Case* const> items, const Options& options, IslBackend* fallback)
      : options_(options), fallback_(fallback) {
    entries_.reserve(items.size());
    for (const Case* item : items) {
      // Emptiness of one matrix takes so little time that it has a way of its own.
      if (item->op == Op::is_empty && item->args[0].is_convex()) {
        entries_.push_back({item->args[0].parts()[0], item});
      } else {
        entries_.push_back({std::nullopt, &copies_.emplace_back(*item)});
        for (RelationArgument& each : copies_.back().relations) each.all = fresh_copy(each.all);
      }
    }
  }

  std::uint64_t run(std::size_t begin, std::size_t end) override {
    std::uint64_t digest = 0;
    for (std::size_t k = begin; k < end; ++k) {
      const Entry& entry = entries_[k];
      if (entry.matrix) {
        const Result<bool> empty = is_empty(*entry.matrix, options_);
        digest += empty.ok() ? empty.value() : fall_back(*entry.item);
      } else {
        const Answer answer = operation(entry.item->op).core(*entry.item, options_);
        digest += answer.outcome == Outcome::ok ? digest_of(answer.value) : fall_back(*entry.item);
      }
    }
    return digest;
  }

 private:
  struct Entry {
    std::optional<ConstraintMatrix> matrix;
    const Case* item;
  };

  std::uint64_t fall_back(const Case& item) const {
    return fallback_ != nullptr ? fallback_->build_and_run(item) : 0;
  }

  Options options_;
  IslBackend* fallback_;
  std::deque<Case> copies_;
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

  bool promises_to_end() const override { return fallback_ == nullptr; }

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
