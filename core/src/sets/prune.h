#pragma once

#include "sets/workspace.h"

// What keeps a union from growing when it is fed back, at a cost in proportion to its size. With c
// the union of c1 and c2, `c & c` has the parts c1, c1 & c2, c2 & c1 and c2. The middle two have
// all the rows of c1, so they go.

namespace sdbm::detail {

/// Moves out of a part that has existentials the rows that some of them link to one another.
template <class T>
Part<T> take_linked_rows(const Workspace<T>& workspace, Part<T>& part);

/// Renames existentials, so that parts which say the same of theirs have the same. Parts may then
/// be intersected as they are, though they share existentials.
template <class T>
void share_existentials(Workspace<T>& workspace, std::initializer_list<Parts<T>*> unions);

/// Drops each tidy part that repeats another, and those that state all the conditions of another.
/// In a union of thousands it may miss some of the latter.
template <class T>
void drop_repeated_parts(Workspace<T>& workspace, Parts<T>& parts);

/// Keeps one that is too hard to decide.
template <class T>
void drop_empty_parts(Workspace<T>& workspace, Parts<T>& parts);

}  // namespace sdbm::detail
