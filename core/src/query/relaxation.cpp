#include "sdbm/relaxation.h"

#include "linear/read_rows.h"
#include "linear/tableau.h"

namespace sdbm {
namespace detail {
namespace {

constexpr Undecided kOrderMatters = {Status::outside, "the roles depend on the method"};

template <class T>
class RoleFinder {
 public:
  Result<bool> run(const MatrixView& rows, std::vector<RowRole>& roles, Context& context) {
    roles.assign(rows.rows() - rows.equalities(), RowRole::needed);
    if (!load(rows, context)) return false;
    if (!find_equalities(roles)) return kOrderMatters;
    if (sweep(roles, Rule::stop_at_slivers)) return true;

    // Which rows are still there when their turn comes depends on the method. So both extremes
    // must agree: that all are, and that none is which the rational points do not need.
    std::vector<RowRole> facets = restart(rows, context);
    if (!sweep(facets, Rule::keep_slivers)) return kOrderMatters;
    std::vector<RowRole> late = restart(rows, context);
    sweep(late, Rule::drop_slivers);
    roles = restart(rows, context);
    for (std::size_t index = 0; index < roles.size(); ++index) {
      if (facets[index] == RowRole::implied) tableau_.release(forms_[index]);
    }
    sweep(roles, Rule::drop_slivers);
    for (std::size_t index = 0; index < roles.size(); ++index) {
      const bool stays_by_chance =
          facets[index] == RowRole::implied && roles[index] == RowRole::needed;
      if (stays_by_chance || roles[index] != late[index]) return kOrderMatters;
    }
    return true;
  }

 private:
  using Id = typename Tableau<T>::Id;
  /// What becomes of a row whose minimum lies between -1 and 0.
  enum class Rule : std::uint8_t { stop_at_slivers, keep_slivers, drop_slivers };

  bool load(const MatrixView& rows, Context& context) {
    store_.clear();
    tableau_.reset();
    forms_.clear();
    bool feasible = true;
    read_rows(rows, context.kernels, store_, 0, [&](const LinearRow<T>& row, bool is_equality) {
      if (!feasible) return;
      const Id form = tableau_.add(row.constant, store_.terms(row));
      feasible = is_equality ? tableau_.pin_for_good(form) : tableau_.restrict(form);
      if (!is_equality) forms_.push_back(form);
    });
    return feasible;
  }

  /// False if a maximum lies between 0 and 1.
  bool find_equalities(std::vector<RowRole>& roles) {
    for (std::size_t index = 0; index < roles.size(); ++index) {
      if (tableau_.climb(forms_[index], 1, T(1)) == Reach::goal) continue;
      if (tableau_.value(forms_[index]).numerator != 0) return false;
      roles[index] = RowRole::equality;
      tableau_.pin_for_good(forms_[index]);
    }
    return true;
  }

  /// Back to the state after find_equalities().
  std::vector<RowRole> restart(const MatrixView& rows, Context& context) {
    std::vector<RowRole> roles(forms_.size(), RowRole::needed);
    load(rows, context);
    find_equalities(roles);
    return roles;
  }

  /// At its minimum, a row that is a multiple of one other row is spelled by that alone.
  bool is_twin(Id form) const {
    std::size_t terms = 0;
    tableau_.for_each_term(form, [&](Id, const T&) { ++terms; });
    return terms == 1 && tableau_.value(form).numerator == 0;
  }

  /// Judges each row in turn. False if it stopped at a row that `rule` does not judge.
  bool sweep(std::vector<RowRole>& roles, Rule rule) {
    for (std::size_t index = roles.size(); index-- > 0;) {
      if (roles[index] == RowRole::equality) continue;
      const Id form = forms_[index];
      tableau_.release(form);
      const bool is_needed = tableau_.climb(form, -1, T(1)) == Reach::goal;
      const bool cuts_a_sliver = !is_needed && tableau_.value(form).numerator < 0;
      if (is_needed || (cuts_a_sliver && rule == Rule::keep_slivers)) {
        tableau_.restrict(form);
        continue;
      }
      if (rule != Rule::drop_slivers && (cuts_a_sliver || is_twin(form))) return false;
      roles[index] = RowRole::implied;
      tableau_.remove(form);
    }
    return true;
  }

  RowStore<T> store_;
  Tableau<T> tableau_;
  Buffer<Id> forms_;  ///< By inequality.
};

}  // namespace
}  // namespace detail

Result<bool> find_row_roles(const MatrixView& rows, std::vector<RowRole>& roles,
                            const Options& options) {
  return detail::run_query(options, [&](detail::Context& context) {
    return detail::with_enough_width(rows.fits_int64(), [&]<class T>(const T&) {
      return detail::Borrowed<detail::RoleFinder<T>>()->run(rows, roles, context);
    });
  });
}

}  // namespace sdbm
