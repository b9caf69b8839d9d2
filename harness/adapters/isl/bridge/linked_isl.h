#pragma once

#include "bridge/isl_access.h"

namespace sdbm::bridge {

/// The isl that the bridge is linked with.
const IslAccess& linked_isl();

}  // namespace sdbm::bridge
