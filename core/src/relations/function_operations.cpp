// The functions of function.h on one function or two, which may split or drop pieces.

#include "model/contract.h"
#include "relations/piecewise.h"
#include "relations/placed.h"
#include "relations/space_text.h"
#include "sets/difference.h"
#include "sets/frame.h"
#include "sets/prune.h"
#include "sets/redundancy.h"
#include "sets/rivals.h"
#include "sets/substitution.h"

namespace sdbm {
namespace detail {
namespace {

/// Of a space's dims in a workspace that starts with those of the target.
std::vector<Node> placement_in(const Space& space, const Space& target, std::size_t tuple_at = 0) {
  std::vector<Node> nodes;
  for (const std::size_t place : places_in(space, target, 0, tuple_at)) nodes.push_back(place + 1);
  return nodes;
}

Piecewise read_into(WideWorkspace& workspace, const Function& function, const Space& target) {
  return read_function(workspace, function, placement_in(domain(function.space()), target));
}

/// `change(workspace, piecewise)` works in place.
template <class Change>
Result<Function> changed(const Function& function, const Space& space, const Options& options,
                         const Change& change) {
  return with_wide_workspace(space.offset(DimKind::output), options, [&](WideWorkspace& workspace) {
    Piecewise own = read_into(workspace, function, space);
    change(workspace, own);
    return write_function(workspace, space, std::move(own));
  });
}

Result<Function> combined(const Function& a, const Function& b, Overlap overlap,
                          bool keeps_the_rest, const Options& options) {
  require_fit(a.space().has_tuples_of(b.space()), a.space(), b.space());
  const Space space = merge_parameters(a.space(), b.space());
  return changed(a, space, options, [&](WideWorkspace& workspace, Piecewise& own) {
    Piecewise other = read_into(workspace, b, space);
    own = keeps_the_rest ? unite(workspace, std::move(own), std::move(other), overlap)
                         : combine(workspace, std::move(own), std::move(other), overlap);
    if (own.pieces.size() > 1) coalesce_pieces(workspace, own.pieces);
  });
}

/// For a set of the function's inputs, or of parameters alone: the function's space with its
/// parameters.
Space with_context(const Function& function, const Relation& set) {
  const bool fits =
      set.space().has_no_tuple() || set.space().has_tuples_of(domain(function.space()));
  require_fit(fits, function.space(), set.space());
  return merge_parameters(function.space(), set.space());
}

Parts<Integer> read_context(WideWorkspace& workspace, const Relation& set, const Space& target) {
  return read_parts(workspace, set.flat().parts(), Effort::keep_small,
                    placement_in(set.space(), target));
}

}  // namespace
}  // namespace detail

using detail::Piecewise;
using detail::WideWorkspace;

Result<Function> add(const Function& a, const Function& b, const Options& options) {
  return detail::combined(a, b, Overlap::sum, false, options);
}

Result<Function> subtract(const Function& a, const Function& b, const Options& options) {
  return add(a, scale(b, -1), options);
}

Result<Function> minimum(const Function& a, const Function& b, const Options& options) {
  return detail::combined(a, b, Overlap::minimum, false, options);
}

Result<Function> maximum(const Function& a, const Function& b, const Options& options) {
  return detail::combined(a, b, Overlap::maximum, false, options);
}

Result<Function> unite(const Function& a, const Function& b, Overlap overlap,
                       const Options& options) {
  return detail::combined(a, b, overlap, true, options);
}

Result<Function> round_down(const Function& function, const Options& options) {
  return detail::changed(
      function, function.space(), options,
      [](WideWorkspace& workspace, Piecewise& own) { round_down(workspace, own); });
}

Result<Function> round_up(const Function& function, const Options& options) {
  return detail::changed(
      function, function.space(), options,
      [](WideWorkspace& workspace, Piecewise& own) { round_up(workspace, own); });
}

Result<Function> modulo(const Function& function, const Integer& modulus, const Options& options) {
  detail::require_modulus(modulus);
  return detail::changed(
      function, function.space(), options,
      [&](WideWorkspace& workspace, Piecewise& own) { take_modulo(workspace, own, modulus); });
}

Result<Function> coalesce(const Function& function, const Options& options) {
  return detail::changed(
      function, function.space(), options, [](WideWorkspace& workspace, Piecewise& own) {
        std::erase_if(own.pieces,
                      [&](auto& piece) { return !drop_surely_implied(workspace, piece.domain); });
        coalesce_pieces(workspace, own.pieces);
      });
}

Result<Function> intersect_domain(const Function& function, const Relation& set,
                                  const Options& options) {
  const Space space = detail::with_context(function, set);
  return detail::changed(function, space, options, [&](WideWorkspace& workspace, Piecewise& own) {
    restrict_domain(workspace, own,
                    disjoint_parts(workspace, detail::read_context(workspace, set, space)));
  });
}

Result<Function> gist(const Function& function, const Relation& context, const Options& options) {
  const Space space = detail::with_context(function, context);
  return detail::changed(function, space, options, [&](WideWorkspace& workspace, Piecewise& own) {
    detail::MeteredVector<detail::BorrowedRegion<Integer>> regions;
    for (const auto& part : detail::read_context(workspace, context, space))
      regions.emplace_back(workspace, part);
    std::erase_if(own.pieces, [&](auto& piece) {
      return !detail::drop_implied_within<Integer>(workspace, piece.domain, regions);
    });
    // They may now overlap outside the context.
    separate_pieces(workspace, own.pieces);
  });
}

Result<Function> range_product(const Function& a, const Function& b, const Options& options) {
  detail::require_fit(domain(a.space()).has_tuples_of(domain(b.space())), a.space(), b.space());
  const Space both = merge_parameters(a.space(), b.space());
  const Tuple outputs = Tuple::pair(a.space().outputs(), b.space().outputs());
  const Space space =
      both.is_set() ? both.with_tuples(outputs) : both.with_tuples(both.inputs(), outputs);
  return detail::changed(a, space, options, [&](WideWorkspace& workspace, Piecewise& own) {
    own = side_by_side(workspace, std::move(own), detail::read_into(workspace, b, space));
  });
}

Result<Function> apply_range(const Function& first, const Function& second,
                             const Options& options) {
  detail::require_fit(first.space().outputs() == second.space().inputs(), first.space(),
                      second.space());
  if (first.denominator() != 1)
    throw Error("the inner function's values may not be whole; round it first");
  const Space both = merge_parameters(first.space(), second.space());
  const Tuple& outputs = second.space().outputs();
  const Space space =
      both.is_set() ? both.with_tuples(outputs) : both.with_tuples(both.inputs(), outputs);
  return detail::with_wide_workspace(both.dims(), options, [&](WideWorkspace& workspace) {
    const Piecewise outer = read_function(
        workspace, second,
        detail::placement_in(domain(second.space()), both, both.dims(DimKind::input)));
    Piecewise result = {{}, outer.denominator};
    for (const auto& inner : detail::read_into(workspace, first, both).pieces) {
      detail::Substitution<Integer> substitution(workspace);
      Node dim = both.offset(DimKind::output);
      for (const auto& value : inner.values) substitution.set(++dim, value.row);
      for (const auto& piece : outer.pieces) {
        detail::Part<Integer> domain = substitution.apply(piece.domain);
        domain.insert(domain.end(), inner.domain.begin(), inner.domain.end());
        if (detail::BorrowedRegion<Integer>(workspace, domain)->has_point())
          result.pieces.push_back({std::move(domain), substitution.apply(piece.values)});
      }
    }
    return write_function(workspace, space, std::move(result));
  });
}

Result<Relation> compare(const Function& a, Comparison comparison, const Function& b,
                         const Options& options) {
  detail::require_fit(a.space().has_tuples_of(b.space()), a.space(), b.space());
  const Space space = domain(merge_parameters(a.space(), b.space()));
  return detail::with_wide_workspace(space.dims(), options, [&](WideWorkspace& workspace) {
    auto cases = where(workspace, detail::read_into(workspace, a, space), comparison,
                       detail::read_into(workspace, b, space));
    std::erase_if(cases, [&](auto& part) {
      return !resolve_existentials(workspace, part, detail::Effort::keep_small);
    });
    drop_empty_parts(workspace, cases);
    return Relation(space, write_parts(workspace, cases));
  });
}

Result<bool> is_equal(const Function& a, const Function& b, const Options& options) {
  if (!a.space().has_tuples_of(b.space())) return false;
  return detail::as_one_query(options, [&] {
    return detail::decided(is_equal(domain(a), domain(b), options)) &&
           detail::decided(
               is_empty(detail::decided(compare(a, Comparison::not_equal, b, options)), options));
  });
}

Result<Optimum> maximize(const Function& function, const Options& options) {
  const Space& space = function.space();
  if (space.dims(DimKind::output) != 1 || function.denominator() != 1)
    throw Error("only one whole value can be optimized");
  return maximize(to_relation(function), Variable(space.dims() - 1), options);
}

Result<Optimum> minimize(const Function& function, const Options& options) {
  return detail::as_one_query(options, [&] {
    Optimum least = detail::decided(maximize(scale(function, -1), options));
    least.value = -least.value;
    return least;
  });
}

Result<std::vector<std::vector<Clause>>> constraints(const Relation& relation,
                                                     const Options& options) {
  const Space set = relation.space().is_relation() ? wrap(relation.space()) : relation.space();
  const Space space = Function::of(set, 0).space();
  return detail::with_wide_workspace(set.dims(), options, [&](WideWorkspace& workspace) {
    detail::Parts<Integer> parts;
    for (const ConstraintMatrix& matrix : relation.flat().parts())
      append_without_existentials(workspace, read_part(workspace, matrix), parts);
    std::vector<std::vector<Clause>> lists;
    for (const auto& part : parts) {
      std::vector<Clause>& clauses = lists.emplace_back();
      for (const auto& [row, is_equality] : part)
        clauses.push_back(
            {write_function(workspace, space, Piecewise::everywhere(row)), is_equality});
    }
    return lists;
  });
}

}  // namespace sdbm
