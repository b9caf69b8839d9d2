#pragma once

#include "dependences/findings.h"

namespace sdbm::detail {

/// Adds the sources that reach one sink. They are all that touch its array, and the search is
/// quickest if the later in the program come first. Throws NoLastCover.
template <class T>
void find_reaching_sources(Workspace<T>& workspace, const Layout& layout, const Event<T>& sink,
                           const Events<T>& sources, Findings<T>& findings);

}  // namespace sdbm::detail
