// explain_empty for any rows: first some proof, and then a better one from fewer rows.

#include <numeric>

#include "explain/omega_proof.h"
#include "explain/slice_proof.h"
#include "sdbm/decide.h"

namespace sdbm {
namespace detail {
namespace {

using MaybeProof = std::optional<RowCertificate>;

/// Within so many steps.
template <class Refute>
MaybeProof prove(const ConstraintMatrix& matrix, const Indices& rows, std::uint64_t steps,
                 const Refute& refute) {
  MaybeProof proof;
  meter.attempt(steps, [&] {
    CutLog log;
    const std::optional<std::size_t> contradiction = refute(log, log.given(matrix, rows));
    if (contradiction) proof = std::move(log).finish(*contradiction);
  });
  return proof;
}

/// Elimination gives proofs that are easier to read, but it fails on more than a few dense rows.
MaybeProof prove_from_fewest_rows(const ConstraintMatrix& matrix, const Indices& rows,
                                  const Options& options) {
  const auto picked = [&](Indices members) {
    for (std::size_t& member : members) member = rows[member];
    return members;
  };
  const EmptySubset subset = shrink_empty(rows.size(), [&](const Indices& members) {
    ConstraintMatrix part(matrix.dims(), matrix.locals());
    for (const std::size_t r : picked(members)) part.add(matrix.row(r), r < matrix.equalities());
    return is_empty(part, options);
  });
  const Indices fewest = picked(subset.members);
  MaybeProof proof = prove(matrix, fewest, meter.steps_left() / 2, [&](CutLog& log, Cuts cuts) {
    return refute_by_elimination(log, std::move(cuts), options);
  });
  if (!proof) proof = prove(matrix, fewest, meter.steps_left(), refute_by_slices);
  if (proof) proof->irreducible = subset.irreducible && proof->rows == fewest;
  return proof;
}

Result<MaybeProof> explain_rows(const ConstraintMatrix& matrix, const Options& options) {
  const auto half = [] { return meter.steps_left() / 2; };
  const Result<bool> empty = meter.within(half(), [&] { return is_empty(matrix, options); });
  if (empty.ok() && !empty.value()) return MaybeProof();
  Indices all(matrix.rows());
  std::iota(all.begin(), all.end(), 0);
  MaybeProof proof = prove(matrix, all, half(), refute_over_rationals);
  if (!proof && !empty.ok()) return empty.undecided();
  if (!proof) proof = prove(matrix, all, half(), refute_by_slices);

  // With a proof in hand, a better one is worth only a part of the budget, and running out of
  // memory over it is no failure.
  Options limits = options;
  limits.budget = meter.steps_left() / (proof ? 8 : 1);
  Result<MaybeProof> better = run_query(limits, [&](Context&) {
    return Result(prove_from_fewest_rows(matrix, proof ? proof->rows : all, options));
  });
  if (better.ok() && better.value()) return better;
  if (proof) return proof;
  return better.ok() ? kNoProofInBudget : better.undecided();
}

}  // namespace
}  // namespace detail

Result<std::optional<RowCertificate>> explain_empty(const ConstraintMatrix& matrix,
                                                    const Options& options) {
  return detail::run_query(options,
                           [&](detail::Context&) { return detail::explain_rows(matrix, options); });
}

}  // namespace sdbm
