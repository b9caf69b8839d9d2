// The part of the Converter that reads schedule trees.

#include "bridge/converter.h"

namespace sdbm::bridge {

ScheduleTree Converter::read(isl_schedule* schedule) {
  const FreeOfCharge free_of_charge(isl_, context_);
  const auto root =
      own(succeeded(api_.isl_schedule_get_root(schedule)), api_.isl_schedule_node_free);
  return read_node(root.get(), 0).value();
}

ScheduleTree Converter::read_band(isl_schedule_node* node) {
  ScheduleTree band = {ScheduleTree::Kind::band};
  band.is_permutable = api_.isl_schedule_node_band_get_permutable(node) == isl_bool_true;
  const auto all = own(succeeded(api_.isl_schedule_node_band_get_partial_schedule(node)),
                       api_.isl_multi_union_pw_aff_free);
  for (int loop = 0; loop < api_.isl_schedule_node_band_n_member(node); ++loop) {
    const auto values = own(succeeded(api_.isl_union_map_from_union_pw_aff(
                                api_.isl_multi_union_pw_aff_get_union_pw_aff(all.get(), loop))),
                            api_.isl_union_map_free);
    band.loops.push_back({read(values.get()), api_.isl_schedule_node_band_member_get_coincident(
                                                  node, loop) == isl_bool_true});
  }
  return band;
}

/// None for a leaf.
std::optional<ScheduleTree> Converter::read_node(isl_schedule_node* node, std::size_t depth) {
  using Kind = ScheduleTree::Kind;
  if (depth > ScheduleTree::kMaxDepth) throw Error("the schedule tree is too deep");
  const auto with_union = [&](Kind kind, isl_union_set* points) {
    return ScheduleTree{
        kind, read(own(reinterpret_cast<isl_union_map*>(succeeded(points)), api_.isl_union_map_free)
                       .get())};
  };
  const auto with_set = [&](Kind kind, isl_set* points) {
    return ScheduleTree{
        kind, UnionRelation(read(
                  own(reinterpret_cast<isl_map*>(succeeded(points)), api_.isl_map_free).get()))};
  };
  ScheduleTree tree;
  switch (api_.isl_schedule_node_get_type(node)) {
    case isl_schedule_node_leaf:
      return std::nullopt;
    case isl_schedule_node_domain:
      tree = with_union(Kind::domain, api_.isl_schedule_node_domain_get_domain(node));
      break;
    case isl_schedule_node_filter:
      tree = with_union(Kind::filter, api_.isl_schedule_node_filter_get_filter(node));
      break;
    case isl_schedule_node_context:
      tree = with_set(Kind::context, api_.isl_schedule_node_context_get_context(node));
      break;
    case isl_schedule_node_guard:
      tree = with_set(Kind::guard, api_.isl_schedule_node_guard_get_guard(node));
      break;
    case isl_schedule_node_band:
      tree = read_band(node);
      break;
    case isl_schedule_node_sequence:
      tree.kind = Kind::sequence;
      break;
    case isl_schedule_node_set:
      tree.kind = Kind::set;
      break;
    case isl_schedule_node_mark:
      tree.kind = Kind::mark;
      tree.text = read(own(api_.isl_schedule_node_mark_get_id(node), api_.isl_id_free).get());
      break;
    default:
      throw Error("a schedule tree with an extension or an expansion cannot be converted");
  }
  for (int place = 0; place < api_.isl_schedule_node_n_children(node); ++place) {
    const auto child =
        own(succeeded(api_.isl_schedule_node_get_child(node, place)), api_.isl_schedule_node_free);
    if (auto below = read_node(child.get(), depth + 1)) tree.children.push_back(std::move(*below));
  }
  return tree;
}

}  // namespace sdbm::bridge
