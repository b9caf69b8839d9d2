#pragma once

#include <isl/flow.h>

#include "bridge/converter.h"
#include "sdbm/dependences.h"

// isl has no functions that read what a program has put into an isl_union_access_info.

namespace sdbm::preload {

/// As isl has laid it out since version 0.19.
struct RawAccessInfo {
  friend bool operator==(const RawAccessInfo&, const RawAccessInfo&) = default;

  isl_union_map* sinks;
  isl_union_map* must_sources;
  isl_union_map* may_sources;
  isl_union_map* kills;
  /// One of the two is null.
  isl_schedule* tree;
  isl_union_map* times;
};

inline const RawAccessInfo& raw(const isl_union_access_info* info) {
  return *reinterpret_cast<const RawAccessInfo*>(info);
}

/// Each throws Error as the converter does.
inline Accesses read_accesses(bridge::Converter& converter, const RawAccessInfo& info) {
  return {converter.read(info.sinks), converter.read(info.must_sources),
          converter.read(info.may_sources), converter.read(info.kills)};
}
inline Schedule read_schedule(bridge::Converter& converter, const RawAccessInfo& info) {
  return info.tree != nullptr ? Schedule(converter.read(info.tree)) : converter.read(info.times);
}

/// The arguments of a case of `dependences`. None if the library cannot hold one of them.
std::vector<std::string> spell_analysis(bridge::Converter& converter, const RawAccessInfo& info);

}  // namespace sdbm::preload
