#include "operations/witness.h"

namespace sdbm::harness {

std::optional<Point> find_witness(isl_ctx* context, const Set& set, const Set& other) {
  const auto is_witness = [&](const std::optional<Point>& point) {
    return point && oracle_contains(context, set, *point) &&
           !oracle_contains(context, other, *point);
  };
  std::optional<Point> point = counterexample(set, other).value_or(std::nullopt);
  if (is_witness(point)) return point;
  auto whole = to_isl(context, set);
  point = oracle_sample(own(isl_set_subtract(whole.release(), to_isl(context, other).release())));
  return is_witness(point) ? point : std::nullopt;
}

Set with_row(const Set& set, const AffineRow& row, bool is_equality) {
  Set narrowed = Set::nothing(set.dims());
  for (ConstraintMatrix part : set.parts()) {
    AffineRow padded = row;
    padded.resize(part.columns());
    part.add(padded, is_equality);
    narrowed.add_part(std::move(part));
  }
  return narrowed;
}

Set with_values(Set set, const std::vector<std::size_t>& dims, const Point& values) {
  for (std::size_t k = 0; k < dims.size(); ++k) {
    AffineRow row = variable_row(set.dims(), dims[k]);
    row[0] = -values[k];
    set = with_row(set, row, true);
  }
  return set;
}

std::string point_text(const Point& point) {
  std::string text;
  for (const Integer& value : point) text += (text.empty() ? "" : ", ") + value.to_string();
  return "[" + text + "]";
}

Objection refute_by_existence(bool answer_says_so, const std::optional<Point>& witness) {
  if (answer_says_so != witness.has_value()) return std::nullopt;
  return witness ? "it overlooks the point " + point_text(*witness)
                 : "it cannot give the point that it claims";
}

Objection refute_by_points(const Value& answer, const Value& other, isl_ctx* context,
                           const std::function<bool(const Point&)>& belongs_in_result) {
  const std::optional<Set>& own_set = std::get<SetValue>(answer).set;
  const std::optional<Set>& its_set = std::get<SetValue>(other).set;
  if (!own_set || !its_set || own_set->dims() != its_set->dims()) return std::nullopt;
  const std::optional<Point> lacking = find_witness(context, *own_set, *its_set);
  const std::optional<Point> extra = find_witness(context, *its_set, *own_set);
  if ((lacking && !belongs_in_result(*lacking)) || (extra && belongs_in_result(*extra)))
    return std::nullopt;
  if (lacking) return "it lacks the point " + point_text(*lacking);
  if (extra) return "it should not have the point " + point_text(*extra);
  return "it calls the two sets different, and cannot give a point that shows it";
}

}  // namespace sdbm::harness
