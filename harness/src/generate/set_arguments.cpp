#include "generate/set_arguments.h"

#include "generate/near_miss.h"
#include "operations/chain.h"

namespace sdbm::harness::generate {
namespace {

Rows changed(Draft& draft, Rows set, std::size_t changes) {
  for (; changes > 0; --changes) set = near_miss(draft.random, std::move(set), draft.near);
  return set;
}

/// A variable, a difference or a general row, which is about zero at the draft's point.
Linear cutting_row(Draft& draft, const Rows& set) {
  Random& random = draft.random;
  const std::vector<std::size_t> dims = set.dims();
  const bool is_general = random.one_in(4);
  Linear row;
  int sign = 1;
  for (std::size_t terms = random.size(1, is_general ? 3 : 2); terms > 0 && !dims.empty();
       --terms) {
    const std::size_t dim = random.below(dims.size());
    const Integer factor = is_general ? random.around_zero(3) : Integer(sign = -sign);
    const Integer centre = dim < draft.near.size() ? draft.near[dim] : 0;
    row = row + factor * (Linear::of(dims[dim]) - centre);
  }
  return row + random.around_zero(3);
}

/// Replaces one of the parts by two: either side of a row, or two classes of its remainders.
void cut_one_part(Draft& draft, std::vector<Rows>& parts) {
  Random& random = draft.random;
  Rows& first = random.pick(parts);
  Rows second = first;
  const Linear row = cutting_row(draft, first);
  const int gap = random.pick({1, 1, 1, 1, 0, -2, 2});
  if (random.one_in(6)) {
    const Integer modulus = random.pick({2, 2, 3, 4});
    first.congruent(row, modulus);
    second.between(gap, row - modulus * second.add_local(), modulus - 1);
  } else {
    if (random.one_in(5)) {
      first.zero(row);
    } else {
      first.non_negative(row);
    }
    second.non_negative(-1 * row - gap);
  }
  parts.push_back(std::move(second));
}

std::vector<Rows> parts_of(const Draft& draft, std::size_t set) {
  std::vector<Rows> parts = draft.more_parts.at(set);
  parts.insert(parts.begin(), draft.sets[set]);
  return parts;
}

void set_parts(Draft& draft, std::size_t set, std::vector<Rows> parts) {
  draft.random.shuffle(parts);
  draft.sets.resize(std::max(draft.sets.size(), set + 1));
  draft.sets[set] = std::move(parts.back());
  parts.pop_back();
  draft.more_parts.at(set) = std::move(parts);
}

}  // namespace

void add_parts(Draft& draft) {
  if (!draft.more_parts[0].empty() || draft.random.one_in(2)) return;
  for (std::size_t left = draft.random.size(1, 2); left > 0; --left) {
    const std::size_t changes = draft.random.size(0, 2);
    draft.more_parts[0].push_back(nudge(draft.random, changed(draft, draft.sets[0], changes)));
  }
}

void add_parts_and_vars(Draft& draft) {
  add_parts(draft);
  const std::size_t dims = draft.sets[0].dims().size();
  draft.item.vars = draft.random.permutation(dims);
  draft.item.vars.resize(std::min(dims, draft.random.size(1, 2)));
}

void add_parts_and_locals(Draft& draft) {
  add_parts(draft);
  for (std::size_t left = draft.random.size(1, 2); left > 0; --left) {
    const std::size_t dims = draft.sets[0].dims().size();
    if (dims <= 1) return;
    const std::size_t dim = draft.random.below(dims);
    draft.sets[0].is_local[draft.sets[0].dims()[dim]] = true;
    for (Rows& part : draft.more_parts[0]) part.is_local[part.dims()[dim]] = true;
  }
}

void add_parts_and_rows(Draft& draft) {
  Rows& set = draft.sets[0];
  for (std::size_t left = draft.random.size(0, 3); left > 0 && !set.inequalities.empty(); --left) {
    Linear sum = draft.random.pick(set.inequalities);
    const Integer factor = draft.random.pick({1, 1, 2});
    sum = sum + factor * draft.random.pick(set.inequalities);
    set.non_negative(sum + draft.random.around_zero(2));
  }
  add_parts(draft);
}

void cut_into_parts(Draft& draft) {
  if (draft.random.one_in(3)) add_parts(draft);
  std::vector<Rows> parts = parts_of(draft, 0);
  for (std::size_t left = draft.random.size(parts.size() > 1 ? 0 : 1, 3); left > 0; --left)
    cut_one_part(draft, parts);
  set_parts(draft, 0, std::move(parts));
}

void add_second_union(Draft& draft) {
  Random& random = draft.random;
  if (random.one_in(2)) add_parts(draft);
  std::vector<Rows> parts = parts_of(draft, 0);
  for (std::size_t left = random.size(0, 2); left > 0; --left) cut_one_part(draft, parts);
  for (Rows& part : parts) {
    if (random.one_in(2)) continue;
    const std::size_t changes = random.size(1, 3);
    part = changed(draft, std::move(part), changes);
    if (random.one_in(3)) part = nudge(random, std::move(part));
  }
  set_parts(draft, 1, std::move(parts));
  if (random.one_in(2)) return;
  std::swap(draft.sets[0], draft.sets[1]);
  std::swap(draft.more_parts[0], draft.more_parts[1]);
}

void add_objective(Draft& draft) {
  add_parts(draft);
  std::vector<Integer>& row = draft.item.fields["objective"];
  row.resize(1 + draft.sets[0].dims().size());
  const bool is_general = draft.random.one_in(2);
  int sign = draft.random.sign();
  for (std::size_t terms = draft.random.size(1, is_general ? 4 : 2); terms > 0; --terms) {
    const std::size_t column =
        draft.random.size(std::min<std::size_t>(1, row.size() - 1), row.size() - 1);
    row[column] = is_general ? draft.random.around_zero(5) : Integer(sign = -sign);
  }
  row[0] = draft.random.around_zero(4);
}

void add_given(Draft& draft) {
  if (!draft.is_free_form) return;
  if (draft.inputs && !draft.random.one_in(4)) {
    draft.item.fields["given"] = {*draft.inputs};
    return;
  }
  add_parts(draft);
  if (draft.random.one_in(3)) return;
  const std::size_t dims = draft.sets[0].dims().size();
  const std::size_t free = std::min(dims, draft.random.size(1, 3));
  draft.item.fields["given"] = {draft.random.one_in(16) ? dims : dims - free};
}

void add_steps(Draft& draft) {
  using enum ChainStep;
  Random& random = draft.random;
  std::vector<Integer> round(random.size(1, 4));
  for (Integer& number : round) {
    const ChainStep step =
        random.pick({intersect, intersect, intersect, unite, unite, subtract, subtract, swap, swap,
                     complement, coalesce, remove_redundant, eliminate_locals, lexmin});
    number = static_cast<int>(step == lexmin && !draft.inputs ? coalesce : step);
  }
  std::vector<Integer>& steps = draft.item.fields["steps"];
  for (std::size_t left = random.pick({1, 2, 2, 3, 8}); left > 0; --left)
    steps.insert(steps.end(), round.begin(), round.end());
}

}  // namespace sdbm::harness::generate
