#include "dependences/events.h"

#include "relations/placed.h"
#include "sets/difference.h"
#include "sets/matrices.h"
#include "sets/tidy.h"

namespace sdbm::detail {

Layout::Layout(Space all_parameters, std::size_t instance, std::size_t cell, std::size_t time)
    : parameters(std::move(all_parameters)), end(parameters.dims() + 1) {
  const auto take = [&](std::size_t count) { return std::exchange(end, end + count); };
  sink = {take(instance), take(cell), take(time)};
  result = take(instance);
  source = {take(instance), take(cell), take(time)};
}

template <class T>
void EventReader<T>::place(const Space& space, Node inputs, Node outputs) {
  placement_->clear();
  if (space.has_parameters_of(layout_.parameters)) {
    while (placement_->size() < space.parameters().size())
      placement_->push_back(placement_->size() + 1);
  } else {
    for (const std::size_t own : places_in(space.with_tuples(), layout_.parameters))
      placement_->push_back(own + 1);
  }
  for (Node k = 0; k < space.dims(DimKind::input); ++k) placement_->push_back(inputs + k);
  for (Node k = 0; k < space.dims(DimKind::output); ++k) placement_->push_back(outputs + k);
}

/// Appends the values of these variables, and takes the equalities that give them out of the part.
template <class T>
void EventReader<T>::solve_for(Node first, std::size_t count, Part<T>& part, Part<T>& values) {
  RowStore<T>& store = workspace_.store;
  const std::size_t start = values.size();
  for (Node k = 0; k < count; ++k) values.push_back({store.single(first + k, 1)});
  std::uint64_t seen = 0;
  std::uint64_t seen_twice = 0;
  const Borrowed<Buffer<Node>> divisions;
  divisions->clear();
  for (const Condition<T>& each : part) {
    seen_twice |= seen & each.row.signature;
    seen |= each.row.signature;
    if (workspace_.has_locals(each.row)) workspace_.collect_divisions(each.row, *divisions);
  }
  const auto can_go = [&](const Monomial<T>& term) {
    return term.variable - first < count && abs(term.coefficient) == 1 &&
           std::ranges::none_of(*divisions, [&](Node division) {
             return store.coefficient(workspace_.division(division).remainder, term.variable) != 0;
           });
  };
  for (Condition<T>& each : part) {
    const LinearRow<T> row = each.row;
    if (!each.is_equality || (first <= workspace_.dims() && workspace_.has_existentials(row)))
      continue;
    const auto terms = store.terms(row);
    const auto unit = std::find_if(terms.rbegin(), terms.rend(), can_go);
    if (unit == terms.rend()) continue;
    const auto [variable, factor] = *unit;
    const LinearRow<T> value = store.combine(-factor, row, 1, store.single(variable, 1));
    each = {};
    if ((seen_twice & signature_of(variable)) == 0) {
      values[start + variable - first].row = value;
      continue;
    }
    seen_twice |= row.signature;
    substitute(workspace_, part, variable, value);
    substitute(workspace_, values, variable, value);
  }
  std::erase_if(
      part, [](const Condition<T>& each) { return each.row.size == 0 && each.row.constant == 0; });
}

template <class T>
typename EventReader<T>::Timings EventReader<T>::continued(const Timings& timings,
                                                           const Relation& step,
                                                           const Slots& slots) {
  Timings longer;
  const bool adds_time = step.space().is_relation();
  for (const Timing& before : timings) {
    const Node first = slots.time + before.time.size();
    place(step.space(), slots.instance, adds_time ? first : slots.instance);
    for (const ConstraintMatrix& matrix : step.flat().parts()) {
      Timing next = {read_part(workspace_, matrix, placement_->view()), before.time};
      if (adds_time) solve_for(first, step.space().outputs().size(), next.domain, next.time);
      if (timings.size() * step.flat().parts().size() > 1 &&
          workspace_.contradicts(before.domain, next.domain))
        continue;
      next.domain.insert(next.domain.end(), before.domain.begin(), before.domain.end());
      longer.push_back(std::move(next));
    }
  }
  return longer;
}

template <class T>
const typename EventReader<T>::Timings& EventReader<T>::timings_of(std::size_t place,
                                                                   bool is_sink) {
  std::optional<Timings>& timings = timings_[2 * place + (is_sink ? 0 : 1)];
  if (timings) return *timings;
  timings.emplace(1);
  for (const auto& [relation, child] : lines_.all()[place].steps) {
    if (relation != nullptr) {
      timings = continued(*timings, *relation, is_sink ? layout_.sink : layout_.source);
      continue;
    }
    for (Timing& each : *timings) each.time.push_back({workspace_.store.start(T(child))});
  }
  return *timings;
}

template <class T>
void EventReader<T>::append(const Relation& access, Role role, Events<T>& events) {
  const Space& space = access.space();
  const bool is_sink = role == Role::sink;
  const Slots& slots = is_sink ? layout_.sink : layout_.source;
  const auto add = [&](Event<T> event) {
    if (!is_sink || !workspace_.has_existentials(event.domain)) {
      if (tidy(workspace_, event.domain)) events.push_back(std::move(event));
      return;
    }
    Parts<T> pieces;
    append_without_existentials(workspace_, std::move(event.domain), pieces);
    for (Part<T>& piece : pieces) events.emplace_back(event).domain = std::move(piece);
  };
  lines_.index().for_each_of(space.inputs(), [&](std::size_t line) {
    const Timings& timings = timings_of(line, is_sink);
    place(space, slots.instance, slots.cell);
    for (const ConstraintMatrix& matrix : access.flat().parts()) {
      for (const Timing& timing : timings) {
        Event<T> event = {&space, &lines_.all()[line],
                          role,   read_part(workspace_, matrix, placement_->view()),
                          {},     timing.time};
        solve_for(slots.cell, space.outputs().size(), event.domain, event.cell);
        event.domain.insert(event.domain.end(), timing.domain.begin(), timing.domain.end());
        add(std::move(event));
      }
    }
  });
}

template class EventReader<Word>;
template class EventReader<Integer>;

}  // namespace sdbm::detail
