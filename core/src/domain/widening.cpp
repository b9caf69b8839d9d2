#include "sdbm/widening.h"

#include "domain/normal_form_access.h"
#include "domain/tables.h"
#include "model/contract.h"

namespace sdbm {
namespace {

/// The least stop at or above `value` for the bound on `x_to - x_from`.
Bound next_stop(const std::vector<Integer>& thresholds, Node from, Node to, const Integer& value) {
  Bound stop;
  const auto consider = [&](const Integer& candidate) {
    if (candidate >= value && (!stop || candidate < *stop)) stop = candidate;
  };
  for (const Integer& threshold : thresholds) {
    if (to != kZero) consider(threshold);
    if (from != kZero) consider(-threshold);
  }
  return stop;
}

}  // namespace

Widening::Widening(const NormalForm& start, std::vector<Integer> thresholds)
    : table_(start.table()),
      declared_stride_(NormalFormAccess::solving_stride(start)),
      thresholds_(std::move(thresholds)) {}

bool Widening::widen(const NormalForm& next) {
  detail::require_same_dims(table_.dims, next.dims());
  if (next.is_empty()) return false;
  if (table_.empty) {
    *this = Widening(next, thresholds_);
    return true;
  }
  const BoundTable& other = next.table();
  bool changed = false;
  for (std::size_t k = 0; k < table_.dims; ++k) {
    const Integer stride =
        gcd(gcd(table_.stride[k], other.stride[k]), table_.residue[k] - other.residue[k]);
    declared_stride_[k] = gcd(declared_stride_[k], stride);
    if (stride == table_.stride[k]) continue;
    table_.stride[k] = stride;
    table_.residue[k] = floor_mod(table_.residue[k], stride);
    changed = true;
  }
  for (Node from = 0; from <= table_.dims; ++from) {
    for (Node to = 0; to <= table_.dims; ++to) {
      Bound& bound = table_.bound(from, to);
      const Bound& needed = other.bound(from, to);
      if (!bound || (needed && *needed <= *bound)) continue;
      bound = needed ? next_stop(thresholds_, from, to, *needed) : std::nullopt;
      changed = true;
    }
  }
  return changed;
}

System Widening::system() const { return detail::easiest_system(table_, declared_stride_); }

Narrowing::Narrowing(const Widening& widened) : chain_(widened) {}

Narrowing::Narrowing(const NormalForm& start, std::vector<Integer> thresholds)
    : chain_(start, std::move(thresholds)) {}

bool Narrowing::narrow(const NormalForm& next) {
  BoundTable& table = chain_.table_;
  detail::require_same_dims(table.dims, next.dims());
  if (table.empty) return false;
  const BoundTable& other = next.table();
  if (other.empty) {
    table = other;
    return true;
  }
  bool changed = false;
  for (std::size_t k = 0; k < table.dims; ++k) {
    if (table.stride[k] != 1 || other.stride[k] == 1) continue;
    table.stride[k] = other.stride[k];
    table.residue[k] = other.residue[k];
    chain_.declared_stride_[k] = NormalFormAccess::solving_stride(next)[k];
    changed = true;
  }
  for (Node from = 0; from <= table.dims; ++from) {
    for (Node to = 0; to <= table.dims; ++to) {
      Bound& bound = table.bound(from, to);
      const Bound& better = other.bound(from, to);
      if (!better || (bound && *bound <= *better)) continue;
      if (bound && next_stop(chain_.thresholds_, from, to, *bound) != bound) continue;
      bound = better;
      changed = true;
    }
  }
  return changed;
}

}  // namespace sdbm
