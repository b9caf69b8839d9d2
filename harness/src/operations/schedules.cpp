// Questions on dependences in a schedule. isl has no function for them, so each is built from
// others.

#include "operations/schedules.h"

#include "sdbm/dependences.h"

namespace sdbm::harness {
namespace {

using IslUnion = Isl<isl_union_map>;

template <auto kAsk>
Answer core_on_schedule(const Case& item, const Options& options) {
  return item.relations[1].as_schedule([&](const Schedule& schedule) {
    return to_answer(kAsk(item.relations[0].all, schedule, options));
  });
}

void require_times(const Case& item) {
  try {
    core_on_schedule<violations>(item, {});
  } catch (const Error& error) {
    throw InputError(error.what());
  }
}

void add_to(IslUnion& all, isl_union_map* more) {
  all = own(isl_union_map_union(all.release(), more));
}

IslUnion nothing_like(const IslUnion& model) {
  return own(isl_union_map_empty(isl_union_map_get_space(model.get())));
}

std::size_t length_of(const Isl<isl_map>& times) {
  return size_of(isl_map_dim(times.get(), isl_dim_out));
}

/// Cut, or filled with zeros.
Isl<isl_map> with_length(const Isl<isl_map>& times, std::size_t length) {
  const std::size_t own_length = length_of(times);
  isl_map* map =
      isl_map_reset_tuple_id(isl_map_flatten_range(isl_map_copy(times.get())), isl_dim_out);
  if (own_length > length)
    return own(isl_map_project_out(map, isl_dim_out, length, own_length - length));
  map = isl_map_add_dims(map, isl_dim_out, length - own_length);
  for (std::size_t dim = own_length; dim < length; ++dim)
    map = isl_map_fix_si(map, isl_dim_out, dim, 0);
  return own(map);
}

/// With all times in one space, and their length.
std::pair<IslUnion, std::size_t> padded_times(const IslOperand& schedule) {
  const IslUnion given = oracle_times(schedule);
  std::size_t length = 0;
  for (const Isl<isl_map>& member : members_of(given)) length = std::max(length, length_of(member));
  IslUnion times = nothing_like(given);
  for (const Isl<isl_map>& member : members_of(given))
    add_to(times, isl_union_map_from_map(with_length(member, length).release()));
  return {std::move(times), length};
}

IslUnion between_times(const IslUnion& dependences, const IslUnion& times) {
  return own(isl_union_map_apply_range(
      isl_union_map_apply_domain(copy_of(dependences), copy_of(times)), copy_of(times)));
}

IslAnswer isl_answer_distances(const Case&, std::span<IslOperand> args) {
  return own_relations(isl_union_map_deltas(
      between_times(args[0].relations.all, padded_times(args[1]).first).release()));
}

IslAnswer isl_answer_parallel_loops(const Case&, std::span<IslOperand> args) {
  const auto [times, length] = padded_times(args[1]);
  IslUnion loops = nothing_like(times);
  for (const Isl<isl_map>& member : members_of(times)) {
    for (std::size_t dim = 0; dim < length; ++dim) {
      auto values = own(
          isl_set_project_out_all_params(isl_map_range(with_length(member, dim + 1).release())));
      values = own(isl_set_project_out(values.release(), isl_dim_set, 0, dim));
      if (truth(isl_set_is_singleton(values.get()))) continue;
      const auto outer = own(isl_set_add_dims(isl_map_range(with_length(member, dim).release()),
                                              isl_dim_set, length - dim));
      isl_map* inside =
          isl_map_from_domain_and_range(isl_set_copy(outer.get()), isl_set_copy(outer.get()));
      for (std::size_t k = 0; k < dim; ++k)
        inside = isl_map_equate(inside, isl_dim_in, k, isl_dim_out, k);
      isl_map* same = isl_map_equate(isl_map_copy(inside), isl_dim_in, dim, isl_dim_out, dim);
      const auto across = own(isl_union_map_from_map(isl_map_subtract(inside, same)));
      if (!truth(isl_union_map_is_disjoint(between_times(args[0].relations.all, times).get(),
                                           across.get())))
        continue;
      isl_map* loop = isl_map_universe(isl_map_get_space(with_length(member, 1).get()));
      add_to(loops, isl_union_map_from_map(isl_map_fix_si(loop, isl_dim_out, 0, dim)));
    }
  }
  return IslRelations{.all = std::move(loops)};
}

/// Of the dependences that the nodes above leave open.
IslUnion violations_below(const Isl<isl_schedule_node>& node, IslUnion open) {
  const isl_schedule_node_type type = isl_schedule_node_get_type(node.get());
  if (type == isl_schedule_node_leaf) return open;
  const auto child = [&](int place) { return own(isl_schedule_node_get_child(node.get(), place)); };
  IslUnion found = nothing_like(open);
  if (type == isl_schedule_node_band) {
    const auto values = [&] { return isl_schedule_node_band_get_partial_schedule(node.get()); };
    add_to(found, isl_union_map_lex_gt_at_multi_union_pw_aff(copy_of(open), values()));
    open = own(isl_union_map_eq_at_multi_union_pw_aff(open.release(), values()));
  }
  const int children = isl_schedule_node_n_children(node.get());
  if (children == 1) add_to(found, violations_below(child(0), own(copy_of(open))).release());
  for (int source = 0; children > 1 && source < children; ++source) {
    for (int sink = 0; sink < (type == isl_schedule_node_set ? children : source + 1); ++sink) {
      isl_union_map* from = isl_union_map_intersect_domain(
          copy_of(open), isl_schedule_node_filter_get_filter(child(source).get()));
      auto between = own(isl_union_map_intersect_range(
          from, isl_schedule_node_filter_get_filter(child(sink).get())));
      add_to(found, (source == sink ? violations_below(child(sink), std::move(between))
                                    : std::move(between))
                        .release());
    }
  }
  return found;
}

IslAnswer isl_answer_violations(const Case&, std::span<IslOperand> args) {
  return IslRelations{.all = oracle_violations(args[1], std::move(args[0].relations.all))};
}

template <auto kAsk>
Operation operation_on_schedule(decltype(Operation::isl) isl, const char* summary) {
  return {.summary = summary,
          .arity = 2,
          .result = ResultKind::relation,
          .shapes = "S[] -> T[], S[] -> Time[]",
          .takes_unions_only = true,
          .core = core_on_schedule<kAsk>,
          .isl = isl,
          .validate = require_times};
}

}  // namespace

IslUnion oracle_times(const IslOperand& schedule) {
  isl_schedule* tree = schedule.tree.get();
  if (tree == nullptr) return own(copy_of(schedule.relations.all));
  return own(
      isl_union_map_intersect_domain(isl_schedule_get_map(tree), isl_schedule_get_domain(tree)));
}

IslUnion oracle_violations(const IslOperand& schedule, IslUnion pairs) {
  if (schedule.tree != nullptr)
    return violations_below(own(isl_schedule_get_root(schedule.tree.get())), std::move(pairs));
  IslUnion not_before = nothing_like(pairs);
  const std::vector<Isl<isl_map>> members = members_of(schedule.relations.all);
  for (const Isl<isl_map>& source : members) {
    for (const Isl<isl_map>& sink : members) {
      const std::size_t length = std::min(length_of(source), length_of(sink));
      add_to(not_before,
             isl_union_map_from_map(isl_map_lex_ge_map(with_length(source, length).release(),
                                                       with_length(sink, length).release())));
    }
  }
  return own(isl_union_map_intersect(pairs.release(), not_before.release()));
}

extern const Operation operation_distances = operation_on_schedule<distances>(
    isl_answer_distances, "the distance vectors of dependences in a schedule");
extern const Operation operation_parallel_loops = operation_on_schedule<parallel_loops>(
    isl_answer_parallel_loops, "for each statement, the dims of its time that carry no dependence");
extern const Operation operation_violations = operation_on_schedule<violations>(
    isl_answer_violations, "the dependences that a schedule breaks; it is legal if there is none");

}  // namespace sdbm::harness
