#pragma once

#include <span>
#include <string>
#include <string_view>

#include "recorder/snapshot.h"

namespace sdbm::preload {

/// Whether `sdbm record` started this process or one of its ancestors.
bool is_recording();

/// Writes one call out. `fields` are those of the case after its sets, each after a comma.
void spool_query(std::string_view op, std::span<const Snapshot> arguments,
                 const std::string& fields);
/// The same for arguments that the library has printed.
void spool_notation(std::string_view op, std::span<const std::string> arguments);

}  // namespace sdbm::preload
