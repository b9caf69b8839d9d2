#pragma once

#include <array>

#include "dependences/events.h"
#include "sdbm/dependences.h"

namespace sdbm::detail {

/// Writes parts of a workspace as the members of a Dataflow.
template <class T>
class Findings {
 public:
  Findings(Workspace<T>& workspace, const Layout& layout, Cells cells)
      : workspace_(workspace), layout_(layout), cells_(cells) {}

  /// The part has points, and the values are those of a Precursor. Both may have existentials.
  void add_dependence(bool is_must, const Event<T>& source, const Part<T>& values,
                      const Event<T>& sink, Part<T> part);
  void add_no_source(bool is_must, const Event<T>& sink, Part<T> part);
  void note_tie() { has_ties_ = true; }

  Dataflow finish() &&;

 private:
  /// The parts that one access has with another, or with none.
  struct Member {
    const Space* source;
    const Space* sink;
    std::vector<ConstraintMatrix> parts = {};
  };
  using Members = std::vector<Member>;

  void add(Members& members, const Space* source, const Event<T>& sink, Part<T> part);
  UnionRelation united(Members members) const;

  Workspace<T>& workspace_;
  const Layout& layout_;
  Cells cells_;
  /// The possible ones, and the certain.
  std::array<Members, 2> dependences_;
  std::array<Members, 2> no_sources_;
  bool has_ties_ = false;
  Borrowed<Buffer<Node>> dims_;
};

extern template class Findings<Word>;
extern template class Findings<Integer>;

}  // namespace sdbm::detail
