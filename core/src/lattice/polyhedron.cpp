#include "lattice/polyhedron.h"

#include <algorithm>

namespace sdbm::detail {

bool Polyhedron::assign(const IntegerGrid& rows) {
  tableau_.reset();
  stack_.clear();
  for (std::size_t row = 0; row < rows.rows(); ++row) {
    if (!push(rows[row])) return false;
  }
  return true;
}

Tableau<Integer>::Id Polyhedron::add(Row row) {
  terms_.clear();
  for (Node variable = 1; variable < row.size(); ++variable) {
    if (row[variable] != 0) terms_.push_back({variable, row[variable]});
  }
  return tableau_.add(row[0], terms_.view());
}

bool Polyhedron::push(Row row) {
  stack_.push_back(add(row));
  meter.charge(row.size() * terms_.size(), tableau_.value(stack_.back()).denominator);
  return tableau_.restrict(stack_.back());
}

void Polyhedron::pop() {
  tableau_.remove(stack_.back());
  stack_.pop_back();
}

Polyhedron::Multipliers Polyhedron::contradiction() const {
  Multipliers multipliers = {{stack_.size() - 1, tableau_.value(stack_.back()).denominator}};
  tableau_.for_each_term(stack_.back(), [&](Tableau<Integer>::Id form, const Integer& factor) {
    multipliers.emplace_back(std::ranges::find(stack_, form) - stack_.begin(), -factor);
  });
  std::ranges::sort(multipliers);
  return multipliers;
}

Bound Polyhedron::maximum(Row form) {
  const auto id = add(form);
  const bool is_bounded = tableau_.climb(id, 1, std::nullopt) == Reach::optimum;
  const auto [numerator, denominator] = tableau_.value(id);
  tableau_.remove(id);
  return is_bounded ? Bound(floor_div(numerator, denominator)) : Bound();
}

Integer Polyhedron::floor_of(Row form) {
  const auto id = add(form);
  const auto [numerator, denominator] = tableau_.value(id);
  tableau_.remove(id);
  return floor_div(numerator, denominator);
}

}  // namespace sdbm::detail
