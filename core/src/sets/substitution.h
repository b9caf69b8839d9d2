#pragma once

#include "linear/row_builder.h"
#include "sets/workspace.h"

namespace sdbm::detail {

/// `floor(numerator / denominator)` for any numerator. With existentials in it, that is a new
/// existential, whose two rows go to `definitions`.
template <class T>
LinearRow<T> any_floor_of(Workspace<T>& workspace, const LinearRow<T>& numerator,
                          const T& denominator, Part<T>& definitions, bool as_existential = false) {
  if (!as_existential && !workspace.has_existentials(numerator))
    return workspace.floor_of(numerator, denominator);
  RowStore<T>& store = workspace.store;
  LinearRow<T> quotient = store.single(workspace.add_existential(), 1);
  const LinearRow<T> remainder = store.combine(1, numerator, -denominator, quotient);
  definitions.push_back({remainder});
  definitions.push_back({RowStore<T>::shifted(store.negated(remainder), denominator - 1)});
  return quotient;
}

/// Puts rows in the place of some variables, all at once, and inside divisions too.
///
///     Substitution<T> shift(workspace);
///     shift.set(x, x + 1);
///     shift.apply(part);  // floor(x / 2) >= y becomes floor((x + 1) / 2) >= y
template <class T>
class Substitution {
 public:
  using Row = LinearRow<T>;

  /// What becomes of the locals that set() does not name.
  struct Locals {
    /// So that the result shares none with the original.
    bool renames_existentials = false;
    bool makes_divisions_existential = false;
  };

  explicit Substitution(Workspace<T>& workspace, Locals locals = {})
      : workspace_(workspace), locals_(locals) {
    meter.charge(workspace.variables() / 8);
    place_of_->assign(workspace.variables(), kUnseen);
    values_->clear();
  }

  /// Before the first apply(). A value may have existentials.
  void set(Node variable, const Row& value) {
    (*place_of_)[variable] = static_cast<std::uint32_t>(values_->size());
    values_->push_back(value);
  }
  /// Makes the variable a new existential, and gives that.
  Node quantify(Node variable) {
    const Node existential = workspace_.add_existential();
    set(variable, workspace_.store.single(existential, 1));
    return existential;
  }

  /// A division that comes to have existentials becomes one too, and `definitions` gets its rows.
  /// They are only written once, so it takes one Substitution for each part.
  Row apply(const Row& row, Part<T>& definitions) {
    const RowStore<T>& store = workspace_.store;
    bool has_changed = false;
    for (std::uint32_t index = 0; index < row.size; ++index)
      has_changed |= changes(store.terms(row)[index].variable, definitions);
    if (!has_changed) return row;
    meter.charge(2 * row.size);
    RowBuilder<T> sum(workspace_.store);
    sum.add_constant(row.constant);
    for (const auto& [variable, factor] : store.terms(row)) {
      const std::uint32_t place = (*place_of_)[variable];
      if (place == kUnchanged) {
        sum.add(variable, factor);
      } else {
        sum.add(factor, (*values_)[place]);
      }
    }
    return sum.finish();
  }

  /// The conditions keep their places, and any definitions follow them.
  Part<T> apply(const Part<T>& part) {
    Part<T> image;
    image.reserve(part.size() + 4);
    image.assign(part.begin(), part.end());
    for (std::size_t index = 0; index < part.size(); ++index) {
      const Row row = apply(part[index].row, image);
      image[index].row = row;
    }
    return image;
  }

 private:
  static constexpr std::uint32_t kUnseen = ~std::uint32_t{0};
  static constexpr std::uint32_t kUnchanged = kUnseen - 1;

  bool changes(Node variable, Part<T>& definitions) {
    SDBM_INVARIANT(variable < place_of_->size());
    if ((*place_of_)[variable] == kUnseen) {
      (*place_of_)[variable] = kUnchanged;
      if (workspace_.is_division(variable)) {
        rebuild_division(variable, definitions);
      } else if (locals_.renames_existentials && workspace_.is_existential(variable)) {
        quantify(variable);
      }
    }
    return (*place_of_)[variable] != kUnchanged;
  }

  void rebuild_division(Node variable, Part<T>& definitions) {
    const Row before = workspace_.numerator_of(variable);
    const Row after = apply(before, definitions);
    if (after.begin == before.begin && !locals_.makes_divisions_existential) return;
    const T denominator = workspace_.division(variable).denominator;
    set(variable, any_floor_of(workspace_, after, denominator, definitions,
                               locals_.makes_divisions_existential));
  }

  Workspace<T>& workspace_;
  Locals locals_;
  Borrowed<Buffer<std::uint32_t>> place_of_;  ///< By variable, into `values_`.
  Borrowed<Buffer<Row>> values_;
};

/// The same part with an existential for each division, whose rows then follow the part's own.
template <class T>
Part<T> with_divisions_written_out(Workspace<T>& workspace, const Part<T>& part) {
  return Substitution<T>(workspace, {.makes_divisions_existential = true}).apply(part);
}

}  // namespace sdbm::detail
