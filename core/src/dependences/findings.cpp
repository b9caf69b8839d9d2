#include "dependences/findings.h"

#include "sets/existentials.h"
#include "sets/matrices.h"
#include "sets/redundancy.h"
#include "sets/substitution.h"

namespace sdbm::detail {

template <class T>
void Findings<T>::add_dependence(bool is_must, const Event<T>& source, const Part<T>& values,
                                 const Event<T>& sink, Part<T> part) {
  RowStore<T>& store = workspace_.store;
  const bool has_unknowns =
      workspace_.has_existentials(values) || workspace_.has_existentials(part);
  for (std::size_t place = source.time.size(); place < values.size(); ++place) {
    const Node dim = layout_.result + place - source.time.size();
    part.push_back({store.combine(1, store.single(dim, 1), -1, values[place].row), true});
  }
  if (has_unknowns && !(resolve_existentials(workspace_, part, Effort::keep_small) &&
                        drop_surely_implied(workspace_, part)))
    return;
  add(dependences_[is_must], source.space, sink, std::move(part));
}

template <class T>
void Findings<T>::add_no_source(bool is_must, const Event<T>& sink, Part<T> part) {
  add(no_sources_[is_must], nullptr, sink, std::move(part));
}

template <class T>
void Findings<T>::add(Members& members, const Space* source, const Event<T>& sink, Part<T> part) {
  RowStore<T>& store = workspace_.store;
  const bool shows_cell = source == nullptr || cells_ == Cells::shown;
  const auto is_variable = [&](const Part<T>& values, Node first, Node k) {
    return store.coefficient(values[k].row, first + k) != 0;
  };
  dims_->clear();
  const auto list = [&](Node first, std::size_t count) {
    for (Node k = 0; k < count; ++k) dims_->push_back(first + k);
  };
  list(1, layout_.parameters.dims());
  if (source != nullptr) list(layout_.result, source->inputs().size());
  list(layout_.sink.instance, sink.space->inputs().size());
  if (shows_cell) list(layout_.sink.cell, sink.cell.size());

  std::optional<Substitution<T>> hiding;
  const auto hide = [&](Node dim) {
    (hiding ? *hiding : hiding.emplace(workspace_)).quantify(dim);
  };
  for (Node k = 0; k < sink.cell.size(); ++k) {
    const Node dim = layout_.sink.cell + k;
    if (is_variable(sink.cell, layout_.sink.cell, k)) {
      if (!shows_cell) hide(dim);
    } else if (shows_cell) {
      part.push_back({store.combine(1, store.single(dim, 1), -1, sink.cell[k].row), true});
    }
  }
  for (Node k = 0; k < sink.time.size(); ++k) {
    if (is_variable(sink.time, layout_.sink.time, k)) hide(layout_.sink.time + k);
  }
  if (hiding) {
    part = hiding->apply(part);
    if (!resolve_existentials(workspace_, part, Effort::keep_small)) return;
  }

  // The members of one sink are the last.
  auto member = members.rbegin();
  while (member != members.rend() && member->sink == sink.space && member->source != source)
    ++member;
  const bool is_known = member != members.rend() && member->sink == sink.space;
  meter.charge(member - members.rbegin());
  (is_known ? *member : members.emplace_back(Member{source, sink.space}))
      .parts.push_back(write_part(workspace_, part, dims_->view()));
}

template <class T>
UnionRelation Findings<T>::united(Members members) const {
  std::vector<Relation> relations;
  relations.reserve(members.size());
  for (auto& [source, sink, parts] : members) {
    const Space& base = layout_.parameters;
    Space space = sink->with_parameters_of(base);
    if (source != nullptr)
      space = base.with_tuples(source->inputs(),
                               cells_ == Cells::shown ? wrap(space).outputs() : sink->inputs());
    Set points(space.dims(), std::move(parts));
    relations.emplace_back(std::move(space), std::move(points));
  }
  return UnionRelation(std::move(relations), layout_.parameters);
}

template <class T>
Dataflow Findings<T>::finish() && {
  return {united(std::move(dependences_[1])), united(std::move(dependences_[0])),
          united(std::move(no_sources_[1])), united(std::move(no_sources_[0])), has_ties_};
}

template class Findings<Word>;
template class Findings<Integer>;

}  // namespace sdbm::detail
