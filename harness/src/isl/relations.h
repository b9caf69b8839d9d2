#pragma once

#include "isl/operand.h"
#include "sdbm/isl.h"

// isl's sets and relations with their spaces. Each function throws IslFailure.

namespace sdbm::harness {

/// With isl's parser. In one space if the text is.
IslRelations read_with_isl(isl_ctx* context, const std::string& text);
Isl<isl_schedule> read_tree_with_isl(isl_ctx* context, const std::string& text);
Isl<isl_union_map> as_union(IslRelations relations);
std::vector<Isl<isl_map>> members_of(const Isl<isl_union_map>& all);
/// Whether each value of the parameters leaves the set finitely many points.
bool oracle_is_bounded(Isl<isl_set> set);

UnionRelation from_isl(const IslRelations& relations);
Isl<isl_union_map> to_isl(isl_ctx* context, const UnionRelation& all);
/// The same with a converter that serves several.
UnionRelation from_isl(IslConverter& converter, const IslRelations& relations);
Isl<isl_union_map> to_isl(IslConverter& converter, const UnionRelation& all);

inline isl_union_set* copy_of(const Isl<isl_union_set>& all) {
  return isl_union_set_copy(all.get());
}
inline isl_union_map* copy_of(const Isl<isl_union_map>& all) {
  return isl_union_map_copy(all.get());
}

/// Calls a function of isl on these, whether it takes them as sets or as maps.
template <class Result, class... Parameters, class... Arguments>
Result call_isl(Result (*function)(Parameters*...), Arguments*... arguments) {
  return function(reinterpret_cast<Parameters*>(arguments)...);
}

inline IslRelations own_relations(isl_map* map) { return {.one = own(map)}; }
inline IslRelations own_relations(isl_set* set) {
  return own_relations(reinterpret_cast<isl_map*>(set));
}
inline IslRelations own_relations(isl_union_map* all) { return {.all = own(all)}; }
inline IslRelations own_relations(isl_union_set* all) {
  return own_relations(reinterpret_cast<isl_union_map*>(all));
}

}  // namespace sdbm::harness
