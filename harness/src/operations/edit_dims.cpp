// The operations on the dims of a relation, one after another.

#include "operations/edit_dims.h"

#include "operations/on_relations.h"

namespace sdbm::harness {
namespace {

enum class DimEdit : std::uint8_t { insert, move, project, forget, fix, equate };
constexpr std::array kEditNames = {"insert", "move", "project", "forget", "fix", "equate"};

/// One step, with its numbers wrapped into the ranges that the space allows.
struct Edit {
  Edit(const Case& item, std::size_t step, const std::array<std::size_t, 3>& sizes) {
    const std::vector<Integer>& all = item.fields.at("places");
    std::size_t next = step * kPlacesPerEdit;
    const auto below = [&](std::size_t end) {
      return static_cast<std::size_t>(floor_mod(all[next++], end).to_int64());
    };
    kind = static_cast<DimEdit>(item.fields.at("edits")[step].to_int64());
    const std::size_t own = below(3);
    const std::size_t other = kind == DimEdit::move ? (own + 1 + below(2)) % 3 : below(3);
    const bool names_dims = kind == DimEdit::fix || kind == DimEdit::equate;
    is_possible = !names_dims || (sizes.at(own) > 0 && sizes.at(other) > 0);
    const std::size_t spare = names_dims && is_possible ? 0 : 1;
    first = {static_cast<DimKind>(own), below(sizes.at(own) + spare)};
    second = {static_cast<DimKind>(other), below(sizes.at(other) + spare)};
    count = below(kind == DimEdit::insert || names_dims ? 3 : sizes.at(own) - first.index + 1);
    // isl leaves the spaces as they are for some empty edits, and not for others.
    is_possible &= names_dims || count > 0;
  }

  /// Of a dim that this step makes a parameter.
  static std::string name(std::size_t step, std::size_t k) {
    return "q" + std::to_string(step) + "_" + std::to_string(k);
  }

  DimEdit kind;
  Dim first;
  Dim second;
  std::size_t count;
  bool is_possible;
};

Result<Relation> core_edit(Relation relation, const Edit& edit, std::size_t step,
                           const Options& options) {
  const auto& [kind, first, second, count, is_possible] = edit;
  Names names;
  for (std::size_t k = 0; k < count; ++k) names.push_back(Edit::name(step, k));
  switch (kind) {
    case DimEdit::insert:
      return insert_dims(relation, first, names);
    case DimEdit::move:
      for (std::size_t k = 0; k < count; ++k)
        relation = relation.with_space(
            relation.space().with_dim_name({first.kind, first.index + k}, names[k]));
      return move_dims(relation, first, count, second);
    case DimEdit::project:
      return project(relation, first, count, options);
    case DimEdit::forget:
      return forget(relation, first, count, options);
    case DimEdit::fix:
      return fix(relation, first, count);
    default:
      return equate(relation, first, second);
  }
}

Answer core_edit_dims(const Case& item, const Options& options) {
  Relation relation = item.relations[0].all.members()[0];
  for (std::size_t step = 0; step < item.fields.at("edits").size(); ++step) {
    const Space& space = relation.space();
    const Edit edit(
        item, step,
        {space.dims(DimKind::parameter), space.dims(DimKind::input), space.dims(DimKind::output)});
    if (!edit.is_possible) continue;
    Result<Relation> next = core_edit(relation, edit, step, options);
    if (!next.ok()) return undecided_answer(next.undecided());
    relation = std::move(next).value();
  }
  return to_answer(Result(relation));
}

isl_map* isl_edit(isl_map* map, const Edit& edit, std::size_t step) {
  const auto& [kind, first, second, count, is_possible] = edit;
  constexpr std::array kTypes = {isl_dim_param, isl_dim_in, isl_dim_out};
  const isl_dim_type own = kTypes.at(static_cast<std::size_t>(first.kind));
  const isl_dim_type other = kTypes.at(static_cast<std::size_t>(second.kind));
  if (kind == DimEdit::insert) map = isl_map_insert_dims(map, own, first.index, count);
  for (std::size_t k = 0; kind <= DimEdit::move && k < count; ++k)
    map = isl_map_set_dim_name(map, own, first.index + k, Edit::name(step, k).c_str());
  switch (kind) {
    case DimEdit::insert:
      return map;
    case DimEdit::move:
      return isl_map_move_dims(map, other, second.index, own, first.index, count);
    case DimEdit::project:
      return isl_map_project_out(map, own, first.index, count);
    case DimEdit::forget:
      return isl_map_eliminate(map, own, first.index, count);
    case DimEdit::fix:
      return isl_map_fix_si(map, own, first.index, static_cast<int>(count));
    default:
      return own == other && first.index == second.index
                 ? map
                 : isl_map_equate(map, own, static_cast<int>(first.index), other,
                                  static_cast<int>(second.index));
  }
}

IslAnswer isl_answer_edit_dims(const Case& item, std::span<IslOperand> args) {
  Isl<isl_map> map = std::move(args[0].relations.one);
  for (std::size_t step = 0; step < item.fields.at("edits").size(); ++step) {
    const auto size = [&](isl_dim_type type) { return size_of(isl_map_dim(map.get(), type)); };
    const Edit edit(item, step, {size(isl_dim_param), size(isl_dim_in), size(isl_dim_out)});
    if (edit.is_possible) map = own(isl_edit(map.release(), edit, step));
  }
  return own_relations(map.release());
}

void validate_edits(const Case& item) {
  require_single(item);
  if (item.fields.at("places").size() < kPlacesPerEdit * item.fields.at("edits").size())
    throw InputError("places needs " + std::to_string(kPlacesPerEdit) + " numbers for each edit");
}

}  // namespace

extern const Operation operation_edit_dims = {
    .summary = "the relation after some dims are added, moved, hidden, fixed or equated",
    .arity = 1,
    .result = ResultKind::relation,
    .fields = {{.name = "edits",
                .shape = Field::Shape::words,
                .help = "For edit_dims: insert, move, project, forget, fix or equate",
                .words = kEditNames},
               {"places", Field::Shape::integers,
                "For each edit: two kinds of dim from 0 to 2, a position in each, and a count or "
                "value; all wrap around"}},
    .shapes = "A[] -> B[]",
    .core = core_edit_dims,
    .isl = isl_answer_edit_dims,
    .validate = validate_edits,
};

}  // namespace sdbm::harness
