#include "divisions.h"

#include <algorithm>
#include <utility>

namespace sdbm::preload {
namespace {

struct Division {
  std::size_t local;
  std::unique_ptr<isl_aff, decltype(&isl_aff_free)> quotient;
};

std::string negated(const std::string& digits) {
  if (digits.empty() || digits == "0") return digits;
  return digits.front() == '-' ? digits.substr(1) : '-' + digits;
}

Row opposite(Row row) {
  std::transform(row.begin(), row.end(), row.begin(), negated);
  return row;
}

bool at_most(const std::string& a, const std::string& b) {
  if ((a.front() == '-') != (b.front() == '-')) return a.front() == '-';
  const auto magnitude = [](const std::string& digits) { return std::pair(digits.size(), digits); };
  return a.front() == '-' ? magnitude(b) <= magnitude(a) : magnitude(a) <= magnitude(b);
}

/// Whether a single row of the disjunct says `row >= 0`, or more.
bool is_stated(const Disjunct& disjunct, const Row& row) {
  const auto implies = [&](const Row& other) {
    return std::equal(row.begin() + 1, row.end(), other.begin() + 1) && at_most(other[0], row[0]);
  };
  const auto either_side_implies = [&](const Row& equality) {
    return implies(equality) || implies(opposite(equality));
  };
  return std::any_of(disjunct.inequalities.begin(), disjunct.inequalities.end(), implies) ||
         std::any_of(disjunct.equalities.begin(), disjunct.equalities.end(), either_side_implies);
}

/// isl's only way to say that a division is unknown is an error, which the program must not see.
std::vector<Division> known_divisions(const IslLibrary& isl, isl_basic_map* map,
                                      std::size_t locals) {
  isl_ctx* context = isl.isl_basic_map_get_ctx(map);
  const int on_error = isl.isl_options_get_on_error(context);
  const isl_error last_error = isl.isl_ctx_last_error(context);
  isl.isl_options_set_on_error(context, ISL_ON_ERROR_CONTINUE);

  auto space = own(isl.isl_basic_map_get_local_space(map), isl.isl_local_space_free);
  if (isl.isl_local_space_is_set(space.get()) != isl_bool_true) {
    space.reset(isl.isl_local_space_wrap(space.release()));
  }
  std::vector<Division> divisions;
  for (std::size_t local = 0; local < locals; ++local) {
    auto quotient =
        own(isl.isl_local_space_get_div(space.get(), static_cast<int>(local)), isl.isl_aff_free);
    if (quotient) divisions.push_back({local, std::move(quotient)});
  }

  isl.isl_options_set_on_error(context, on_error);
  if (isl.isl_ctx_last_error(context) != last_error) isl.isl_ctx_set_error(context, last_error);
  return divisions;
}

/// `f - d·local` for the quotient f/d. Its own locals are the known divisions alone.
Row remainder_row(const IslLibrary& isl, const Division& division,
                  const std::vector<Division>& known, std::size_t locals) {
  isl_aff* quotient = division.quotient.get();
  const auto numerator = [&](isl_val* fraction) {
    return take_digits(isl, isl.isl_val_mul(fraction, isl.isl_aff_get_denominator_val(quotient)));
  };
  Row row = {numerator(isl.isl_aff_get_constant_val(quotient))};
  for (const isl_dim_type type : {isl_dim_param, isl_dim_in}) {
    for (int k = 0; k < isl.isl_aff_dim(quotient, type); ++k) {
      row.push_back(numerator(isl.isl_aff_get_coefficient_val(quotient, type, k)));
    }
  }
  const std::size_t first_local = row.size();
  row.resize(first_local + locals, "0");
  for (int k = 0; k < std::ssize(known); ++k) {
    row[first_local + known[k].local] =
        numerator(isl.isl_aff_get_coefficient_val(quotient, isl_dim_div, k));
  }
  row[first_local + division.local] =
      negated(take_digits(isl, isl.isl_aff_get_denominator_val(quotient)));
  return row;
}

/// `d - 1 - c` for the constant c of the remainder.
std::string slack_constant(const IslLibrary& isl, isl_aff* quotient) {
  const auto denominator = [&] { return isl.isl_aff_get_denominator_val(quotient); };
  return take_digits(
      isl, isl.isl_val_sub(isl.isl_val_sub_ui(denominator(), 1),
                           isl.isl_val_mul(isl.isl_aff_get_constant_val(quotient), denominator())));
}

}  // namespace

bool add_division_rows(const IslLibrary& isl, isl_basic_map* map, Disjunct& disjunct) {
  const std::vector<Division> known = known_divisions(isl, map, disjunct.locals);
  for (const Division& division : known) {
    if (isl.isl_aff_dim(division.quotient.get(), isl_dim_div) != std::ssize(known)) return false;
    const Row remainder = remainder_row(isl, division, known, disjunct.locals);
    Row slack = opposite(remainder);
    slack.front() = slack_constant(isl, division.quotient.get());
    if (std::count(slack.begin(), slack.end(), "") > 0 || remainder.front().empty()) return false;
    for (const Row& row : {remainder, slack}) {
      if (!is_stated(disjunct, row)) disjunct.inequalities.push_back(row);
    }
  }
  return true;
}

}  // namespace sdbm::preload
