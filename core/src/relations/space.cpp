#include "sdbm/space.h"

#include <algorithm>
#include <unordered_set>

#include "model/contract.h"
#include "relations/space_text.h"

namespace sdbm {
namespace {

const Names& no_names() {
  // Never destroyed, since a static object's destructor may still ask.
  static const Names* const kNone = new Names();
  return *kNone;
}

std::shared_ptr<const Names> as_parameters(Names names) {
  if (names.empty()) return nullptr;
  std::unordered_set<std::string> taken;
  for (const std::string& name : names) {
    if (!name.empty() && !taken.insert(name).second)
      throw Error("two parameters are named " + name);
  }
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (!names[index].empty()) continue;
    names[index] = std::string("p").append(std::to_string(index));
    while (!taken.insert(names[index]).second) names[index] += '_';
  }
  return std::make_shared<const Names>(std::move(names));
}

Tuple flat_tuple(const Tuple& tuple) { return tuple.is_pair() ? Tuple("", tuple.dims()) : tuple; }

}  // namespace

Space::Space(Names parameters) : parameters_(as_parameters(std::move(parameters))) {}

Space::Space(Names parameters, Tuple set)
    : parameters_(as_parameters(std::move(parameters))), outputs_(std::move(set)) {}

Space::Space(Names parameters, Tuple inputs, Tuple outputs)
    : parameters_(as_parameters(std::move(parameters))),
      inputs_(std::move(inputs)),
      outputs_(std::move(outputs)) {}

const Names& Space::parameters() const {
  return parameters_ != nullptr ? *parameters_ : no_names();
}

const Tuple& Space::inputs() const {
  detail::require_relation(*this);
  return *inputs_;
}

const Tuple& Space::outputs() const {
  if (!outputs_) throw Error("expected a tuple, and got " + to_isl_notation(*this));
  return *outputs_;
}

const Names& Space::names(DimKind kind) const {
  if (kind == DimKind::parameter) return parameters();
  const std::optional<Tuple>& tuple = kind == DimKind::input ? inputs_ : outputs_;
  return tuple ? tuple->dims() : no_names();
}

std::size_t Space::offset(DimKind kind) const {
  if (kind == DimKind::parameter) return 0;
  return parameters().size() + (kind == DimKind::output && inputs_ ? inputs_->size() : 0);
}

std::size_t Space::position(Dim dim) const {
  detail::require_variable(dim.index, dims(dim.kind));
  return offset(dim.kind) + dim.index;
}

std::optional<Dim> Space::find(std::string_view name) const {
  for (const DimKind kind : {DimKind::parameter, DimKind::input, DimKind::output}) {
    const auto found = std::ranges::find(names(kind), name);
    if (found != names(kind).end() && !name.empty())
      return Dim{kind, static_cast<std::size_t>(found - names(kind).begin())};
  }
  return std::nullopt;
}

Variable Space::variable(std::string_view name) const {
  const std::optional<Dim> dim = find(name);
  if (!dim) throw Error(to_isl_notation(*this) + " has no dim named " + std::string(name));
  return Variable(position(*dim));
}

Space Space::with_tuple(DimKind kind, Tuple tuple) const {
  if (kind == DimKind::parameter) throw Error("the parameters are no tuple");
  if (kind == DimKind::output) return {parameters_, inputs_, std::move(tuple)};
  detail::require_relation(*this);
  return {parameters_, std::move(tuple), outputs_};
}

Space Space::with_dims(DimKind kind, Names names) const {
  if (kind == DimKind::parameter) return {as_parameters(std::move(names)), inputs_, outputs_};
  const bool has_tuple = kind == DimKind::input ? is_relation() : !has_no_tuple();
  return !has_tuple && names.empty() ? *this : with_tuple(kind, Tuple("", std::move(names)));
}

Space Space::with_dim_name(Dim dim, std::string name) const {
  detail::require_variable(dim.index, dims(dim.kind));
  if (dim.kind == DimKind::parameter) {
    Names renamed = parameters();
    renamed[dim.index] = std::move(name);
    return with_dims(dim.kind, std::move(renamed));
  }
  const Tuple& tuple = dim.kind == DimKind::input ? inputs() : outputs();
  return with_tuple(dim.kind, tuple.with_dim_name(dim.index, std::move(name)));
}

Space Space::with_tuple_name(DimKind kind, std::string name) const {
  return with_tuple(kind,
                    (kind == DimKind::input ? inputs() : outputs()).with_name(std::move(name)));
}

std::size_t Space::hash() const {
  return (inputs_ ? 31 * inputs_->hash() + 1 : 0) + (outputs_ ? outputs_->hash() : 0);
}

Space domain(const Space& space) {
  return space.is_relation() ? space.with_tuples(space.inputs()) : space.with_tuples();
}

Space image(const Space& space) { return space.with_tuples(space.outputs()); }

Space reverse(const Space& space) {
  const Tuple& inputs = space.inputs();
  return space.with_tuples(space.outputs(), inputs);
}

Space wrap(const Space& space) {
  const Tuple& inputs = space.inputs();
  return space.with_tuples(Tuple::pair(inputs, space.outputs()));
}

Space unwrap(const Space& space) {
  detail::require_set(space);
  return space.with_tuples(space.outputs().first(), space.outputs().second());
}

Space flatten(const Space& space) {
  if (space.has_no_tuple()) return space;
  const Tuple outputs = flat_tuple(space.outputs());
  return space.is_set() ? space.with_tuples(outputs)
                        : space.with_tuples(flat_tuple(space.inputs()), outputs);
}

Space merge_parameters(const Space& space, const Space& model) {
  if (model.parameters().empty() || space.has_parameters_of(model)) return space;
  if (space.parameters().empty()) return space.with_parameters_of(model);
  const std::unordered_set<std::string_view> own(space.parameters().begin(),
                                                 space.parameters().end());
  Names merged = space.parameters();
  for (const std::string& name : model.parameters()) {
    if (!own.contains(name)) merged.push_back(name);
  }
  if (merged.size() == own.size()) return space;
  return merged == model.parameters() ? space.with_parameters_of(model)
                                      : space.with_dims(DimKind::parameter, std::move(merged));
}

}  // namespace sdbm
