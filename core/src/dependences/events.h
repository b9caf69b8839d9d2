#pragma once

#include "dependences/timelines.h"
#include "sets/workspace.h"

namespace sdbm::detail {

/// What an access is to the analysis. The first three *cover* a cell: they hide what came before.
/// Where one instance has several of those roles, the later in this list counts.
enum class Role : std::uint8_t { kill, kill_and_may_source, must_source, may_source, sink };

/// A convex piece of an access on one timeline, with its cell and its time as expressions.
///
///     S[i, j] -> A[i + 1] : 0 <= i < j      S[i, j] -> [0, i, 2, j]
///     domain   i >= 0, j - i - 1 >= 0
///     cell     i + 1
///     time     0, i, 2, j
///
/// A dim of the cell or the time that no equality gives stays a variable.
template <class T>
struct Event {
  const Space* space;
  const Timeline* line;
  Role role;
  Part<T> domain;
  Part<T> cell;
  Part<T> time;
};

template <class T>
using Events = MeteredVector<Event<T>>;

/// The first of the variables for each tuple of an event.
struct Slots {
  Node instance = 0;
  Node cell = 0;
  Node time = 0;
};

/// The variables of one analysis. A sink is over dims, and a source over existentials, which all
/// sources share. A result has its source in dims again.
struct Layout {
  Layout(Space all_parameters, std::size_t instance, std::size_t cell, std::size_t time);

  Space parameters;
  Slots sink;
  Node result;
  Slots source;
  Node end;
  std::size_t dims() const { return source.instance - 1; }
};

/// Reads accesses into a workspace that has the variables of the layout.
template <class T>
class EventReader {
 public:
  EventReader(Workspace<T>& workspace, const Layout& layout, const Timelines& lines)
      : workspace_(workspace), layout_(layout), lines_(lines), timings_(2 * lines.all().size()) {}

  /// The event of a sink has no existential.
  void append(const Relation& access, Role role, Events<T>& events);

 private:
  struct Timing {
    Part<T> domain = {};
    Part<T> time = {};
  };
  using Timings = MeteredVector<Timing>;

  const Timings& timings_of(std::size_t place, bool is_sink);
  Timings continued(const Timings& timings, const Relation& step, const Slots& slots);
  void place(const Space& space, Node inputs, Node outputs);
  void solve_for(Node first, std::size_t count, Part<T>& part, Part<T>& values);

  Workspace<T>& workspace_;
  const Layout& layout_;
  const Timelines& lines_;
  /// By line, for sinks and for sources.
  MeteredVector<std::optional<Timings>> timings_;
  Borrowed<Buffer<Node>> placement_;
};

extern template class EventReader<Word>;
extern template class EventReader<Integer>;

}  // namespace sdbm::detail
