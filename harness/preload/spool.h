#pragma once

#include <span>
#include <string_view>

#include "snapshot.h"

namespace sdbm::preload {

/// Whether `sdbm record` started this process or one of its ancestors.
bool is_recording();

/// Writes one call out at once, so that it survives a crash, _exit or exec. It keeps no file
/// descriptor, since a program may close those that it does not know.
void spool_query(std::string_view op, std::span<const Snapshot> arguments, bool answer);

}  // namespace sdbm::preload
