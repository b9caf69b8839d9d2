#include "check/shrink.h"

#include <algorithm>

#include "check/case_draft.h"
#include "check/shrink_text.h"
#include "operations/operation.h"

namespace sdbm::harness {
namespace {

class Shrinker {
 public:
  Shrinker(const Case& item, const std::function<bool(const Case&)>& still_fails,
           const std::function<bool()>& stop)
      : best_(item), still_fails_(still_fails), stop_(stop) {}

  Case run() {
    do {
      improved_ = false;
      drop_words();
      drop_disjuncts();
      for (std::size_t p = 0; p < best_.pieces.size(); ++p) drop_rows(p);
      drop_variables();
      // Numbers take many steps each, so they wait until there are few.
      if (!improved_) lower_numbers();
    } while (improved_ && !stop_());
    return best_.build();
  }

 private:
  /// Keeps the edit if the case still fails with it.
  template <class Edit>
  bool attempt(const Edit& edit) {
    if (stop_()) return false;
    CaseDraft candidate = best_;
    edit(candidate);
    if (!still_fails_(candidate.build())) return false;
    best_ = std::move(candidate);
    return improved_ = true;
  }

  void drop_words() {
    for (const Field& field : operation(best_.frame.op).fields) {
      if (field.shape != Field::Shape::words) continue;
      for (std::size_t k = best_.frame.fields.at(field.name).size(); k-- > 0;) {
        attempt([&](CaseDraft& draft) {
          std::vector<Integer>& words = draft.frame.fields.at(field.name);
          words.erase(words.begin() + k);
        });
      }
    }
  }

  void drop_disjuncts() {
    for (std::size_t p = best_.pieces.size(); p-- > 0;) {
      const std::size_t argument = best_.pieces[p].argument;
      if (std::ranges::count(best_.pieces, argument, &CaseDraft::Piece::argument) == 1) continue;
      attempt([p](CaseDraft& draft) { draft.pieces.erase(draft.pieces.begin() + p); });
    }
  }

  /// Long runs first, so that a large case loses most of its rows in a few steps.
  void drop_rows(std::size_t p) {
    for (std::size_t run = best_.pieces[p].rows.size(); run > 0; run /= 2) {
      for (std::size_t first = 0; first + run <= best_.pieces[p].rows.size();) {
        const bool dropped = attempt([=](CaseDraft& draft) {
          auto& rows = draft.pieces[p].rows;
          rows.erase(rows.begin() + first, rows.begin() + first + run);
        });
        if (!dropped) first += run;
      }
    }
  }

  void drop_variables() {
    for (std::size_t p = 0; p < best_.pieces.size(); ++p) {
      for (std::size_t local = best_.pieces[p].locals; local-- > 0;) {
        attempt([=](CaseDraft& draft) { draft.remove_local(p, local); });
      }
    }
    for (std::size_t dim = best_.dims; dim-- > 0;) {
      if (!attempt([=](CaseDraft& draft) { draft.remove_dim(dim); })) eliminate(dim);
    }
    for (std::size_t k = best_.frame.vars.size(); k-- > 0;) {
      attempt([=](CaseDraft& draft) { draft.frame.vars.erase(draft.frame.vars.begin() + k); });
    }
  }

  /// Making one row tight shortens a cycle of differences, which dropping rows would only break.
  void eliminate(std::size_t dim) {
    const auto is_zero = [](const Integer& entry) { return entry == 0; };
    for (const CaseDraft::Piece& piece : std::vector(best_.pieces)) {
      for (const CaseDraft::Row& row : piece.rows) {
        const auto& entries = row.entries;
        if (abs(entries[1 + dim]) != 1) continue;
        if (!std::all_of(entries.begin() + 1 + best_.dims, entries.end(), is_zero)) continue;
        if (attempt([&](CaseDraft& draft) { draft.eliminate_dim(dim, entries); })) return;
      }
    }
  }

  void lower_numbers() {
    lower_together();
    for (std::size_t p = 0; p < best_.pieces.size(); ++p) {
      for (std::size_t r = 0; r < best_.pieces[p].rows.size(); ++r) {
        for (std::size_t c = 0; c <= best_.dims + best_.pieces[p].locals; ++c) {
          lower([=](CaseDraft& draft) -> Integer& { return draft.pieces[p].rows[r].entries[c]; });
        }
      }
    }
  }

  /// Two bounds that nearly meet cannot move alone, but they can when their variable is shifted.
  void lower_together() {
    for (std::size_t p = 0; p < best_.pieces.size(); ++p) {
      for (std::size_t r = 0; r < best_.pieces[p].rows.size(); ++r) {
        for (std::size_t c = 1; c <= best_.dims + best_.pieces[p].locals; ++c) {
          CaseDraft shifted = best_;
          const ConstraintMatrix::Row& row = best_.pieces[p].rows[r].entries;
          if (row[c] == 0 || stop_()) continue;
          shift(shifted, p, c, floor_div(row[0], row[c]));
          if (sum_of_constants(shifted) >= sum_of_constants(best_)) continue;
          attempt([&shifted](CaseDraft& draft) { draft = shifted; });
        }
      }
    }
  }

  /// A local belongs to piece `p` alone.
  static void shift(CaseDraft& draft, std::size_t p, std::size_t column, const Integer& amount) {
    for (CaseDraft::Piece& piece : draft.pieces) {
      if (column > draft.dims && &piece != &draft.pieces[p]) continue;
      for (CaseDraft::Row& row : piece.rows) row.entries[0] -= amount * row.entries[column];
    }
  }

  static Integer sum_of_constants(const CaseDraft& draft) {
    Integer sum = 0;
    for (const CaseDraft::Piece& piece : draft.pieces) {
      for (const CaseDraft::Row& row : piece.rows) sum += abs(row.entries[0]);
    }
    return sum;
  }

  /// Towards zero, in steps that halve.
  template <class Place>
  void lower(const Place& place) {
    const int sign = place(best_).sign();
    for (Integer step = abs(place(best_)); step > 0 && !stop_(); step = floor_div(step, 2)) {
      if (step > abs(place(best_))) continue;
      attempt([&](CaseDraft& draft) { place(draft) -= step * sign; });
    }
  }

  CaseDraft best_;
  const std::function<bool(const Case&)>& still_fails_;
  const std::function<bool()>& stop_;
  bool improved_ = false;
};

}  // namespace

Case shrink(const Case& item, const std::function<bool(const Case&)>& still_fails,
            const std::function<bool()>& stop) {
  if (item.args.empty()) return shrink_text(item, still_fails, stop);
  return Shrinker(item, still_fails, stop).run();
}

}  // namespace sdbm::harness
