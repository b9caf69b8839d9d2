#include "isl/relations.h"

#include <isl/obj.h>
#include <isl/stream.h>

#include "sdbm/parse.h"

namespace sdbm::harness {

IslRelations read_with_isl(isl_ctx* context, const std::string& text) {
  // isl takes a comment without an end of line for a token.
  const std::string line = without_decoration(text) + '\n';
  const std::unique_ptr<isl_stream, decltype(&isl_stream_free)> stream(
      isl_stream_new_str(context, line.c_str()), isl_stream_free);
  const isl_obj object = stream != nullptr ? isl_stream_read_obj(stream.get()) : isl_obj{};
  if (object.v == nullptr) throw IslFailure();
  if (object.type == isl_obj_set || object.type == isl_obj_map)
    return own_relations(static_cast<isl_map*>(object.v));
  if (object.type == isl_obj_union_set || object.type == isl_obj_union_map)
    return own_relations(static_cast<isl_union_map*>(object.v));
  object.type->free(object.v);
  throw IslFailure();
}

Isl<isl_schedule> read_tree_with_isl(isl_ctx* context, const std::string& text) {
  return own(isl_schedule_read_from_str(context, without_decoration(text).c_str()));
}

Isl<isl_union_map> as_union(IslRelations relations) {
  return relations.one != nullptr ? own(isl_union_map_from_map(relations.one.release()))
                                  : std::move(relations.all);
}

std::vector<Isl<isl_map>> members_of(const Isl<isl_union_map>& all) {
  std::vector<Isl<isl_map>> members;
  const auto keep = [](isl_map* map, void* list) {
    static_cast<decltype(members)*>(list)->emplace_back(map);
    return isl_stat_ok;
  };
  if (isl_union_map_foreach_map(all.get(), keep, &members) != isl_stat_ok) throw IslFailure();
  return members;
}

// isl's own test takes a part that has fractions alone, or an endless existential, for an endless
// set.
bool oracle_is_bounded(Isl<isl_set> set) {
  set = own(isl_set_compute_divs(set.release()));
  const auto parts = own(isl_set_get_basic_set_list(set.get()));
  for (int k = 0; k < isl_basic_set_list_size(parts.get()); ++k) {
    const auto part = own(isl_basic_set_list_get_at(parts.get(), k));
    if (!truth(isl_basic_set_is_bounded(part.get())) && !truth(isl_basic_set_is_empty(part.get())))
      return false;
  }
  return true;
}

UnionRelation from_isl(IslConverter& converter, const IslRelations& relations) {
  return through_bridge([&] {
    return relations.one != nullptr ? UnionRelation(converter.from_isl(relations.one.get()))
                                    : converter.from_isl(relations.all.get());
  });
}

UnionRelation from_isl(const IslRelations& relations) {
  IslConverter converter(relations.one != nullptr ? isl_map_get_ctx(relations.one.get())
                                                  : isl_union_map_get_ctx(relations.all.get()));
  return from_isl(converter, relations);
}

Isl<isl_union_map> to_isl(IslConverter& converter, const UnionRelation& all) {
  return through_bridge([&] {
    if (!all.members().empty() && all.members()[0].space().is_relation())
      return own(converter.to_isl_union_map(all).release());
    return own_relations(converter.to_isl_union_set(all).release()).all;
  });
}

Isl<isl_union_map> to_isl(isl_ctx* context, const UnionRelation& all) {
  IslConverter converter(context);
  return to_isl(converter, all);
}

}  // namespace sdbm::harness
