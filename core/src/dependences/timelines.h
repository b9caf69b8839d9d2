#pragma once

#include <algorithm>

#include "sdbm/schedule.h"

namespace sdbm::detail {

/// One way on which the instances of a statement get their times: a member of a relation, or a path
/// from the root of a tree to a leaf. It points into the schedule.
struct Timeline {
  /// A relation adds its outputs to the time, and a set only narrows the instances. Without either
  /// it adds the place of a child.
  struct Step {
    const Relation* relation = nullptr;
    std::size_t place = 0;
  };

  const Tuple* statement;
  std::vector<Step> steps = {};
  /// By dim of the time: whether it is the place in a `set`, which orders nothing.
  std::vector<bool> is_unordered = {};

  std::size_t length() const { return is_unordered.size(); }
};

/// Finds the lines of a statement.
class StatementIndex {
 public:
  explicit StatementIndex(const std::vector<Timeline>& lines) {
    entries_.reserve(lines.size());
    for (const Timeline& line : lines)
      entries_.push_back({line.statement->hash(), entries_.size(), line.statement});
    std::ranges::sort(entries_, {},
                      [](const Entry& each) { return std::pair(each.hash, each.place); });
  }

  /// Calls `visit(place of the line)`.
  template <class Visit>
  void for_each_of(const Tuple& statement, const Visit& visit) const {
    const std::size_t hash = statement.hash();
    auto entry = std::ranges::lower_bound(entries_, hash, {}, &Entry::hash);
    for (; entry != entries_.end() && entry->hash == hash; ++entry) {
      if (*entry->statement == statement) visit(entry->place);
    }
  }

 private:
  struct Entry {
    std::size_t hash;
    std::size_t place;
    const Tuple* statement;
  };
  std::vector<Entry> entries_;
};

class Timelines {
 public:
  /// Throws Error for a schedule of the wrong shape.
  explicit Timelines(const Schedule& schedule);

  const std::vector<Timeline>& all() const { return all_; }
  const StatementIndex& index() const { return index_; }
  /// Has no tuple.
  const Space& parameters() const { return parameters_; }
  std::size_t longest() const { return longest_; }
  bool fit_words() const;

 private:
  void descend(const ScheduleTree& node, std::vector<Timeline> lines, std::size_t depth);
  void take_step(const UnionRelation& steps, std::vector<Timeline>& lines);

  std::vector<Timeline> all_;
  StatementIndex index_{{}};
  Space parameters_;
  std::size_t longest_ = 0;
};

/// From the instances to times of this length, which end in zeros. Call it inside as_one_query().
Relation times_of(const Timeline& line, std::size_t length, const Options& options);

}  // namespace sdbm::detail
