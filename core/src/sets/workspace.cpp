#include "sets/workspace.h"

namespace sdbm::detail {

template <class T>
void Workspace<T>::reset(std::size_t dims, Context& context) {
  dims_ = static_cast<Node>(dims);
  context_ = &context;
  store.clear();
  locals_.clear();
  division_by_hash_.clear();
  division_count_ = 0;
}

template <class T>
bool Workspace<T>::has_existentials(const Row& row) const {
  const auto terms = store.terms(row);
  for (auto term = terms.rbegin(); term != terms.rend() && term->variable > dims_; ++term) {
    if (is_existential(term->variable)) return true;
  }
  return false;
}

template <class T>
bool Workspace<T>::has_existentials(const Part<T>& part) const {
  return !locals_.empty() && std::any_of(part.begin(), part.end(), [&](const Condition<T>& each) {
    return has_existentials(each.row);
  });
}

template <class T>
MeteredVector<Node> Workspace<T>::existentials_of(const Part<T>& part) const {
  MeteredVector<Node> found;
  for (const Condition<T>& each : part) {
    for (const Monomial<T>& term : store.terms(each.row)) {
      if (is_existential(term.variable) && std::ranges::count(found, term.variable) == 0)
        found.push_back(term.variable);
    }
  }
  std::ranges::sort(found);
  return found;
}

template <class T>
Node Workspace<T>::add_existential() {
  locals_.push_back({});
  return variables() - 1;
}

template <class T>
LinearRow<T> Workspace<T>::numerator_of(Node variable) const {
  Row numerator = division(variable).remainder;
  numerator.signature = 0;
  --numerator.size;
  for (const Monomial<T>& term : store.terms(numerator))
    numerator.signature |= signature_of(term.variable);
  return numerator;
}

template <class T>
LinearRow<T> Workspace<T>::floor_of(const Row& numerator, const T& denominator) {
  return divide(Row(numerator), denominator, false);
}

template <class T>
LinearRow<T> Workspace<T>::quotient_of(const Row& numerator, const T& denominator) {
  return divide(Row(numerator), denominator, true);
}

template <class T>
LinearRow<T> Workspace<T>::divide(const Row& numerator, const T& denominator, bool is_whole) {
  SDBM_INVARIANT(denominator > 0);
  if (denominator == 1) return numerator;
  T common = denominator;
  for (const Monomial<T>& term : store.terms(numerator)) common = gcd(common, term.coefficient);
  const T divisor = floor_div(denominator, common);
  // Whole multiples of the divisor are taken out, and the last coefficient is made positive, so
  // that all spellings of one division meet.
  const auto nearest_quotient = [&](const T& factor) {
    return floor_div(checked_add(floor_div(factor, common), floor_div(divisor - 1, T(2))), divisor);
  };
  Row rest = store.start(floor_div(numerator.constant, common));
  for (std::uint32_t index = 0; index < numerator.size; ++index) {
    const auto [variable, factor] = store.terms(numerator)[index];
    const T left = floor_div(factor, common) - checked_mul(nearest_quotient(factor), divisor);
    if (left != 0) store.append(rest, variable, left);
  }
  SDBM_INVARIANT(!has_existentials(rest));
  const bool turned = rest.size != 0 && store.terms(rest).back().coefficient < 0;
  // -floor(-f / d) is floor((f + d - 1) / d), and for a multiple of d simply f / d.
  if (turned) rest = RowStore<T>::shifted(store.negated(rest), is_whole ? T(0) : divisor - 1);
  const bool drops_constant = is_whole && rest.size != 0;
  const T constant =
      drops_constant ? ceil_div(rest.constant, divisor) : floor_div(rest.constant, divisor);
  rest.constant = drops_constant ? T(0) : floor_mod(rest.constant, divisor);

  Row whole = store.start(turned ? -constant : constant);
  for (std::uint32_t index = 0; index < numerator.size; ++index) {
    const auto [variable, factor] = store.terms(numerator)[index];
    if (const T quotient = nearest_quotient(factor); quotient != 0)
      store.append(whole, variable, quotient);
  }
  if (rest.size == 0) return whole;
  const Node division = find_or_add_division(rest, divisor);
  return store.combine(1, whole, turned ? -1 : 1, store.single(division, 1));
}

template <class T>
Node& Workspace<T>::slot_of(const Row& numerator, const T& denominator) {
  const std::uint64_t hash = (store.hash(numerator) >> 40) + std::hash<T>()(denominator) * 31 +
                             std::hash<T>()(numerator.constant) * 7;
  for (std::uint64_t at = hash;; ++at) {
    Node& slot = division_by_hash_[at & (division_by_hash_.size() - 1)];
    if (slot == kZero) return slot;
    const Division& known = division(slot);
    const auto terms = store.terms(known.remainder).first(known.remainder.size - 1);
    if (known.denominator == denominator && known.remainder.constant == numerator.constant &&
        std::ranges::equal(terms, store.terms(numerator))) {
      return slot;
    }
  }
}

template <class T>
Node Workspace<T>::find_or_add_division(const Row& numerator, const T& denominator) {
  if (2 * division_count_ >= division_by_hash_.size()) {
    division_by_hash_.assign(std::max<std::size_t>(32, 2 * division_by_hash_.size()), kZero);
    for (Node known = dims_ + 1; known < variables(); ++known) {
      if (is_division(known)) slot_of(numerator_of(known), division(known).denominator) = known;
    }
  }
  Node& slot = slot_of(numerator, denominator);
  if (slot != kZero) return slot;
  const Row remainder = store.combine(1, numerator, 1, store.single(variables(), -denominator));
  const Row slack = RowStore<T>::shifted(store.negated(remainder), denominator - 1);
  locals_.push_back({denominator, remainder, slack});
  ++division_count_;
  return slot = variables() - 1;
}

template <class T>
void Workspace<T>::collect_divisions(const Row& row, Buffer<Node>& found) const {
  const auto collect_from = [&](const auto& self, std::span<const Monomial<T>> terms) -> void {
    for (auto term = terms.rbegin(); term != terms.rend() && term->variable > dims_; ++term) {
      const Node variable = term->variable;
      if (!is_division(variable) || std::find(found.begin(), found.end(), variable) != found.end())
        continue;
      const auto definition = store.terms(division(variable).remainder);
      self(self, definition.first(definition.size() - 1));
      found.push_back(variable);
    }
  };
  collect_from(collect_from, store.terms(row));
}

template <class T>
bool Workspace<T>::states(const Part<T>& part, const Condition<T>& condition) const {
  const Row& row = condition.row;
  for (const auto& [known, is_equality] : part) {
    if (known.signature != row.signature || (condition.is_equality && !is_equality)) continue;
    const int sign = store.is_parallel(known, row, 1)                   ? 1
                     : is_equality && store.is_parallel(known, row, -1) ? -1
                                                                        : 0;
    if (sign == 0) continue;
    const T constant = sign > 0 ? known.constant : -known.constant;
    if (condition.is_equality ? constant == row.constant : constant <= row.constant) return true;
  }
  return false;
}

template <class T>
bool Workspace<T>::contradicts(const Part<T>& part, const Part<T>& other) const {
  meter.charge(part.size() * other.size() / 4 + 1);
  for (const auto& [row, is_equality] : other) {
    for (const Condition<T>& known : part) {
      if (known.row.signature != row.signature) continue;
      const T& theirs = known.row.constant;
      if (store.is_parallel(known.row, row, -1)) {
        if (row.constant < -theirs || (is_equality && known.is_equality && row.constant != -theirs))
          return true;
      } else if (store.is_parallel(known.row, row, 1)) {
        if ((is_equality && theirs < row.constant) || (known.is_equality && row.constant < theirs))
          return true;
      }
    }
  }
  return false;
}

template class Workspace<Word>;
template class Workspace<Integer>;

}  // namespace sdbm::detail
