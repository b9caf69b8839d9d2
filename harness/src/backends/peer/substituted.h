#pragma once

#include "backends/peer/peer.h"

namespace sdbm::harness {

/// As peer.build(item), with `x = d·y + r` put in for each `x ≡ r mod d`, where the answer allows
/// it: for a boolean or a point.
Peer::Query build_substituted(Peer& peer, const Case& item);

}  // namespace sdbm::harness
