// The steps of isl's simplex method, in which its scheduler, coalescing and gist all spend time.

#include <numeric>

#include "accelerator/catalogue.h"
#include "accelerator/disagreement.h"

namespace sdbm::preload {
namespace {

using Word = std::int64_t;
using Unknown = RawTableau::Unknown;
using RowSign = RawTableau::RowSign;

/// Wider rows are isl's, so that a thread with a small stack has room for these.
constexpr unsigned kMostWidth = 512;
using Words = std::array<Word, kMostWidth>;

/// The first word is a positive denominator.
template <class Cell>
void write_in_lowest_terms(const Words& words, Cell* row, unsigned width) {
  Word gcd = words[0];
  if (std::has_single_bit(static_cast<std::uint64_t>(gcd))) {
    // The usual denominator, and one that needs no division.
    const Word bits = std::reduce(words.begin(), words.begin() + width, gcd, std::bit_or());
    const int shift = std::countr_zero(static_cast<std::uint64_t>(bits));
    for (unsigned k = 0; k < width; ++k) store(row[k], words[k] >> shift);
    return;
  }
  for (unsigned k = 1; k < width && gcd != 1; ++k) {
    if (words[k] != 0) gcd = gcd_with(gcd, words[k]);
  }
  for (unsigned k = 0; k < width; ++k) store(row[k], gcd == 1 ? words[k] : words[k] / gcd);
}

/// Whether the row's signs alone show that it cannot turn negative.
template <class Cell>
bool is_plainly_redundant(const RawTableau& tableau, unsigned index) {
  const Cell* row = tableau.row<Cell>(index);
  const int name = tableau.row_names[index];
  if (name < 0 && !tableau.unknown(name).has(Unknown::kIsRestricted)) return false;
  if (row[1].sign() < int{tableau.has(RawTableau::kNeedsStrictRedundancy)}) return false;
  if (tableau.has(RawTableau::kHasBigParameter) && row[2].sign() < 0) return false;
  const Cell* coefficients = row + tableau.first_column();
  for (unsigned column = tableau.dead_columns; column < tableau.columns; ++column) {
    if (coefficients[column].is_zero()) continue;
    const int other = tableau.column_names[column];
    if (other >= 0 || coefficients[column].sign() < 0 ||
        !tableau.unknown(other).has(Unknown::kIsRestricted)) {
      return false;
    }
  }
  return true;
}

template <class Cell>
void append_tableau(ImageBuffer& image, const RawTableau& tableau) {
  const auto append_unknown = [&](int name) {
    image.push_back(name);
    image.push_back(tableau.unknown(name).place);
    image.push_back(tableau.unknown(name).bits & Unknown::kMeaningfulBits);
  };
  image.push_back(tableau.redundant_rows);
  for (unsigned row = 0; row < tableau.rows; ++row) {
    append_unknown(tableau.row_names[row]);
    if (tableau.row_signs != nullptr)
      image.push_back(static_cast<unsigned>(tableau.row_signs[row]));
    append_row(image, tableau.row<Cell>(row), tableau.width());
  }
  for (const int name : std::span(tableau.column_names, tableau.columns)) append_unknown(name);
}

/// Follows a pointer only after the numbers around it have been found right.
bool is_laid_out(const RawTableau* tableau, isl_ctx* context, unsigned variables,
                 unsigned constraints) {
  using bridge::is_mapped;
  if (tableau == nullptr || !is_mapped(tableau, sizeof *tableau) ||
      tableau->variable_count != variables || tableau->columns != variables ||
      tableau->constraint_count != constraints || tableau->rows > constraints ||
      tableau->row_signs != nullptr || !is_mapped(tableau->matrix, sizeof(RawMatrix))) {
    return false;
  }
  const RawMatrix& matrix = *tableau->matrix;
  return matrix.context == context && matrix.columns == tableau->width() &&
         matrix.rows >= tableau->rows && is_mapped(matrix.cells, matrix.rows * sizeof(void*)) &&
         is_mapped(tableau->variables, variables * sizeof(Unknown)) &&
         is_mapped(tableau->constraints, constraints * sizeof(Unknown)) &&
         is_mapped(tableau->row_names, tableau->rows * sizeof(int)) &&
         is_mapped(tableau->column_names, variables * sizeof(int));
}

/// The base of a function that changes a tableau, and gives a negative number if isl fails.
template <class Self, class Cell, class... Rest>
struct TableauFunction : Replaces<Self, int(RawTableau*, Rest...)> {
  using OwnedTableau = std::unique_ptr<RawTableau, void (*)(RawTableau*)>;
  static constexpr bool kIsBrief = true;

  static int compare(Finding& finding, RawTableau* tableau, Rest... rest) {
    const Holding conduct(call_state.conduct, Conduct::originals);
    ImageBuffer image;
    if (!raw<Cell>(tableau->matrix->context).stops_within(0)) {
      const Uncounted<Cell> uncounted(tableau->matrix->context);
      if (const OwnedTableau twin = own(isl<Cell>.isl_tab_dup(tableau))) {
        twin->flags = tableau->flags;
        const Rehearsal rehearsal(finding);
        image.push_back(Self::stand_in(twin.get(), rest...));
        append_tableau<Cell>(image, *twin);
      }
    }
    const std::size_t middle = image.size();
    const int result = Self::original(tableau, rest...);
    if (!finding.answered || result < 0) return result;
    image.push_back(result);
    append_tableau<Cell>(image, *tableau);
    if (!std::ranges::equal(image.view(0, middle), image.view(middle)))
      finding.disagreement = unequal_images_case(image.view(0, middle), image.view(middle));
    return result;
  }

  static OwnedTableau own(RawTableau* tableau) { return {tableau, isl<Cell>.isl_tab_free}; }

  /// Four rows with fractions over two columns. Null unless all is where it is expected.
  static OwnedTableau sample_tableau(Trial<Cell>& trial) {
    isl_basic_map* map =
        trial.map("{ [a] -> [b] : 2a >= 3b - 4 and a + 5b >= -9 and 4a + b <= 30 and a - b <= 7 }",
                  RawBasicMap::kRational);
    OwnedTableau tableau = own(isl<Cell>.isl_tab_from_basic_map(map, 0));
    isl<Cell>.isl_basic_map_free(map);
    if (!trial.expect(is_laid_out(tableau.get(), trial.context(), 2, 4) &&
                      tableau->has(RawTableau::kIsRational))) {
      return own(nullptr);
    }
    isl<Cell>.isl_tab_freeze_constraint(tableau.get(), 0);
    return trial.expect(tableau->constraints[0].has(Unknown::kIsFrozen)) ? std::move(tableau)
                                                                         : own(nullptr);
  }
};

/// Solves one row for a column, and puts that into the other rows.
template <class Cell>
class Substitution {
 public:
  Substitution(const RawTableau& tableau, unsigned column)
      : tableau_(tableau), width_(tableau.width()), target_(tableau.first_column() + column) {}

  /// False, with no change, if the row has a number that is no word.
  bool solve(unsigned index) {
    solved_cells_ = tableau_.row<Cell>(index);
    Checked checked;
    const Word pivot = checked.read(solved_cells_[target_]);
    const Word denominator = checked.read(solved_cells_[0]);
    std::size_t count = 0;
    for (unsigned k = 1; k < width_; ++k) {
      used_[count] = static_cast<std::uint16_t>(k);
      count += static_cast<std::size_t>(!solved_cells_[k].is_zero() & (k != target_));
    }
    used_count_ = count;
    for (const unsigned k : used()) solved_[k] = checked.read(solved_cells_[k]);
    if (checked.failed() || pivot == 0) return false;

    Word gcd = gcd_with(std::abs(pivot), denominator);
    for (std::size_t k = 0; k < count && gcd != 1; ++k) gcd = gcd_with(gcd, solved_[used_[k]]);
    const auto write = [&](unsigned k, Word value) {
      solved_[k] = gcd == 1 ? value : value / gcd;
      store(solved_cells_[k], solved_[k]);
    };
    write(0, std::abs(pivot));
    write(target_, pivot > 0 ? denominator : -denominator);
    for (const unsigned k : used()) write(k, pivot > 0 ? -solved_[k] : solved_[k]);
    return true;
  }

  void put_into(Cell* row) {
    if (!(solved_[0] == 1 ? add_multiple(row) : scale_and_add(row))) ask_isl(row);
  }

 private:
  std::span<const std::uint16_t> used() const { return {used_.data(), used_count_}; }

  /// The solved row has no denominator, so only its few columns change.
  bool add_multiple(Cell* row) {
    Checked checked;
    const Word denominator = checked.read(row[0]);
    const Word factor = checked.read(row[target_]);
    const Word at_target = checked.times(factor, solved_[target_]);
    for (const unsigned k : used())
      sum_[k] = checked.plus(checked.read(row[k]), checked.times(factor, solved_[k]));
    if (checked.failed()) return false;
    store(row[target_], at_target);
    for (const unsigned k : used()) store(row[k], sum_[k]);
    if (denominator != 1 && !reduce_to_lowest_terms(row, width_))
      isl<Cell>.isl_seq_normalize(tableau_.matrix->context, row, width_);
    return true;
  }

  bool scale_and_add(Cell* row) {
    Checked checked;
    const Word factor = checked.read(row[target_]);
    for (unsigned k = 0; k < width_; ++k) sum_[k] = checked.times(checked.read(row[k]), solved_[0]);
    sum_[target_] = checked.times(factor, solved_[target_]);
    for (const unsigned k : used())
      sum_[k] = checked.plus(sum_[k], checked.times(factor, solved_[k]));
    if (checked.failed() || sum_[0] <= 0) return false;
    write_in_lowest_terms(sum_, row, width_);
    return true;
  }

  /// The same on numbers of any length.
  [[gnu::noinline]] void ask_isl(Cell* row) const {
    const auto combine = [&](unsigned begin, unsigned end) {
      isl<Cell>.isl_seq_combine(row + begin, solved_cells_, row + begin, row + target_,
                                solved_cells_ + begin, end - begin);
    };
    isl<Cell>.isl_seq_scale(row, row, solved_cells_, 1);
    combine(1, target_);
    combine(target_ + 1, width_);
    isl<Cell>.isl_seq_scale(row + target_, row + target_, solved_cells_ + target_, 1);
    if (row[0].word() != 1) isl<Cell>.isl_seq_normalize(tableau_.matrix->context, row, width_);
  }

  const RawTableau& tableau_;
  unsigned width_;
  unsigned target_;
  Cell* solved_cells_ = nullptr;
  std::size_t used_count_ = 0;
  std::array<std::uint16_t, kMostWidth> used_;
  Words solved_;
  Words sum_;
};

template <class Cell>
struct Pivot : TableauFunction<Pivot<Cell>, Cell, int, int> {
  static constexpr const char* kName = "isl_tab_pivot";

  static int stand_in(RawTableau* tableau, int row, int column) {
    RawContext<Cell>& context = raw<Cell>(tableau->matrix->context);
    const unsigned target = tableau->first_column() + column;
    const bool has_known_sign =
        tableau->row_signs != nullptr && tableau->row_signs[row] != RowSign::unknown;
    // isl reports anything but a negative row that rises.
    const bool is_irregular = has_known_sign && (tableau->row_signs[row] != RowSign::negative ||
                                                 tableau->row<Cell>(row)[target].sign() <= 0);
    Substitution<Cell> substitution(*tableau, column);
    if (context.stops_within(0) || is_irregular || tableau->width() > kMostWidth ||
        !substitution.solve(row)) {
      return Pivot::ask_original(tableau, row, column);
    }
    ++context.operations;
    trade_places(*tableau, row, column);
    // A row can only have become redundant if it now rises with a constraint.
    const int leaving = tableau->column_names[column];
    const bool may_spare = leaving < 0 && tableau->unknown(leaving).has(Unknown::kIsRestricted);
    const bool is_dead = static_cast<unsigned>(column) < tableau->dead_columns;
    bool spares_a_row = is_dead || (may_spare && is_plainly_redundant<Cell>(*tableau, row));
    for_each_row_with(*tableau, target, row, [&](unsigned index) {
      Cell* other = tableau->row<Cell>(index);
      substitution.put_into(other);
      const int sign = other[target].sign();
      if (has_known_sign) revise_sign(tableau->row_signs[index], sign);
      if (may_spare && sign > 0 && index >= tableau->redundant_rows && !spares_a_row)
        spares_a_row = is_plainly_redundant<Cell>(*tableau, index);
    });
    if (has_known_sign) tableau->row_signs[row] = RowSign::positive;
    if (!spares_a_row || tableau->has(RawTableau::kIsUndoing)) return 0;
    return report_redundant_rows(*tableau, target);
  }

  /// Visits the rows, but for one, that are not zero at a place. Which they are is hard to predict,
  /// so they are first gathered without a branch.
  template <class Visit>
  static void for_each_row_with(const RawTableau& tableau, unsigned place, unsigned skipped,
                                const Visit& visit) {
    for (unsigned first = 0; first < tableau.rows; first += 64) {
      std::uint64_t found = 0;
      for (unsigned k = 0, count = std::min(64U, tableau.rows - first); k < count; ++k)
        found |= std::uint64_t{!tableau.row<Cell>(first + k)[place].is_zero()} << k;
      if (skipped - first < 64) found &= ~(std::uint64_t{1} << (skipped - first));
      for (; found != 0; found &= found - 1) visit(first + std::countr_zero(found));
    }
  }

  /// A row that gains a multiple of a positive value keeps its sign only if the two agree.
  static void revise_sign(RowSign& known, int sign_of_multiple) {
    if (known != (sign_of_multiple > 0 ? RowSign::positive : RowSign::negative))
      known = RowSign::unknown;
  }

  static void trade_places(RawTableau& tableau, int row, int column) {
    std::swap(tableau.row_names[row], tableau.column_names[column]);
    Unknown& entering = tableau.unknown(tableau.row_names[row]);
    entering = {row, entering.bits | Unknown::kIsRow};
    Unknown& leaving = tableau.unknown(tableau.column_names[column]);
    leaving = {column, leaving.bits & ~Unknown::kIsRow};
  }

  static int report_redundant_rows(RawTableau& tableau, unsigned changed) {
    for (unsigned index = tableau.redundant_rows; index < tableau.rows;) {
      const bool is_redundant =
          !tableau.row<Cell>(index)[changed].is_zero() &&
          !tableau.unknown(tableau.row_names[index]).has(Unknown::kIsFrozen) &&
          is_plainly_redundant<Cell>(tableau, index);
      // Positive if a row that has not been looked at took this one's place.
      const int moved = is_redundant ? isl<Cell>.isl_tab_mark_redundant(&tableau, index) : 0;
      if (moved < 0) return moved;
      if (moved == 0) ++index;
    }
    return 0;
  }

  static void self_test(Trial<Cell>& trial) {
    const auto tableau = Pivot::sample_tableau(trial);
    if (!tableau) return;
    for (const int column : {0, 1, 0, 1}) {
      int row = static_cast<int>(tableau->rows) - 1 - column;
      while (row > 0 && tableau->template row<Cell>(row)[2 + column].is_zero()) --row;
      trial.template run<Pivot>(tableau.get(), row, column);
    }
  }
};

/// Adds `line`, a constant and a factor for each variable, as a row in terms of the columns.
template <class Cell>
struct AddRow : TableauFunction<AddRow<Cell>, Cell, Cell*> {
  static constexpr const char* kName = "isl_tab_add_row";

  static int stand_in(RawTableau* tableau, Cell* line) {
    Words sum;
    if (tableau->width() > kMostWidth || !express(*tableau, line, sum))
      return AddRow::ask_original(tableau, line);
    const int constraint = isl<Cell>.isl_tab_allocate_con(tableau);
    if (constraint < 0) return constraint;
    const int place = tableau->constraints[constraint].place;
    write_in_lowest_terms(sum, tableau->row<Cell>(place), tableau->width());
    if (tableau->row_signs != nullptr) tableau->row_signs[place] = RowSign::unknown;
    return constraint;
  }

  static bool express(const RawTableau& tableau, const Cell* line, Words& sum) {
    const unsigned width = tableau.width();
    Checked checked;
    std::fill_n(sum.begin(), width, 0);
    sum[0] = 1;
    sum[1] = checked.read(line[0]);
    for (unsigned index = 0; index < tableau.variable_count; ++index) {
      const Unknown& variable = tableau.variables[index];
      if (line[1 + index].is_zero() || variable.has(Unknown::kIsZero)) continue;
      const Word factor = checked.read(line[1 + index]);
      if (variable.has(Unknown::kIsRow)) {
        if (!add_row(tableau.row<Cell>(variable.place), width, factor, sum, checked)) return false;
      } else {
        Word& entry = sum[tableau.first_column() + variable.place];
        entry = checked.plus(entry, checked.times(factor, sum[0]));
      }
      // With a big parameter, the tableau holds each unknown that is no parameter plus that.
      if (tableau.has(RawTableau::kHasBigParameter) && index >= tableau.leading_parameters &&
          index < tableau.variable_count - tableau.trailing_parameters && !checked.failed()) {
        sum[2] = checked.plus(sum[2], checked.times(-factor, sum[0]));
      }
    }
    return !checked.failed();
  }

  static bool add_row(const Cell* row, unsigned width, Word factor, Words& sum, Checked& checked) {
    const Word denominator = checked.read(row[0]);
    if (checked.failed() || denominator <= 0) return false;
    if (denominator != sum[0]) {
      const Word common = gcd_with(denominator, sum[0]);
      factor = checked.times(factor, sum[0] / common);
      const Word scale = denominator / common;
      for (unsigned k = 0; k < width && scale != 1; ++k) sum[k] = checked.times(sum[k], scale);
    }
    for (unsigned k = 1; k < width; ++k) {
      if (!row[k].is_zero())
        sum[k] = checked.plus(sum[k], checked.times(factor, checked.read(row[k])));
    }
    return true;
  }

  static void self_test(Trial<Cell>& trial) {
    Cell* line = trial.cells({7, 2, -3});
    const auto tableau = AddRow::sample_tableau(trial);
    if (tableau && trial.expect(isl<Cell>.isl_tab_extend_cons(tableau.get(), 1) >= 0))
      trial.template run<AddRow>(tableau.get(), line);
    const auto big = AddRow::own(isl<Cell>.isl_tab_alloc(trial.context(), 1, 2, 1));
    if (trial.expect(is_laid_out(big.get(), trial.context(), 2, 0) && big->first_column() == 3))
      trial.template run<AddRow>(big.get(), line);
  }
};

}  // namespace

template <class Cell>
void replace_tableau(Catalogue<Cell>& catalogue) {
  catalogue.template add<Pivot<Cell>, AddRow<Cell>>();
}
SDBM_FOR_BOTH_CELLS(replace_tableau);

}  // namespace sdbm::preload
