#pragma once

#include <functional>
#include <memory>
#include <string>

#include "backends/backend.h"

namespace sdbm::harness {

/// Another library, in a module of harness/adapters/peers.
class Peer {
 public:
  /// Runs once.
  using Query = std::function<Answer()>;

  virtual ~Peer() = default;
  /// Builds the case's sets in the library's own types. The case and the peer outlive the query.
  virtual Query build(const Case& item) = 0;
  /// The library's version, and how it is used.
  virtual std::string describe() const = 0;
  /// Whether it can be given strides in two ways.
  virtual bool has_strides() const { return true; }
  virtual bool is_exact() const { return true; }
};

inline Peer::Query outside_query(const char* reason) {
  return [reason] { return Answer{.outcome = Outcome::outside, .reason = reason}; };
}

/// The one symbol of a module.
extern "C" [[gnu::visibility("default")]] void sdbm_make_peer(const BackendOptions& options,
                                                              std::unique_ptr<Peer>& peer);

}  // namespace sdbm::harness
