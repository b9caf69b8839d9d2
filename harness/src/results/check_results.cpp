#include "results/check_results.h"

#include <algorithm>
#include <iomanip>
#include <limits>
#include <sstream>
#include <tuple>

#include "support/table.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

/// A verdict gets a column only if it occurs.
TextTable counts_table(const std::vector<CheckRow>& rows) {
  TextTable table(1 + rows.size());
  table[0] = {"corpus", "op"};
  for (std::size_t k = 0; k < rows.size(); ++k)
    table[1 + k] = {printable(rows[k].corpus), printable(rows[k].op)};
  for (const CountName& count : kCountNames) {
    const std::string_view name = count.name;
    const bool is_detail =
        name.ends_with("calls") || name == "as_written" || name == "reduced" || name == "searched";
    const auto occurs = [&](const CheckRow& row) { return row.counts.*count.member > 0; };
    if (is_detail || std::ranges::none_of(rows, occurs)) continue;
    table[0].emplace_back(name);
    for (std::size_t k = 0; k < rows.size(); ++k)
      table[1 + k].push_back(std::to_string(rows[k].counts.*count.member));
  }
  return table;
}

}  // namespace

void CheckCounts::add(const Verdict& verdict, std::uint64_t weight) {
  constexpr std::uint64_t CheckCounts::*kByKind[] = {
      &CheckCounts::agreed, &CheckCounts::outside, &CheckCounts::limit, &CheckCounts::unchecked,
      &CheckCounts::wrong,  &CheckCounts::crashed, &CheckCounts::hung};
  CheckCounts one = {.cases = 1, .isl_wrong = verdict.isl_is_wrong, .calls = weight};
  one.*kByKind[static_cast<std::size_t>(verdict.kind)] = 1;
  if (one.agreed == 1) {
    one.as_written = verdict.route == Route::as_written;
    one.reduced = verdict.route == Route::reduced;
    one.searched = verdict.route == Route::searched;
    one.agreed_calls = weight;
    one.as_written_calls = weight * one.as_written;
  }
  *this += one;
}

CheckCounts& CheckCounts::operator+=(const CheckCounts& other) {
  for (const CountName& count : kCountNames) {
    std::uint64_t& sum = this->*count.member;
    sum += std::min(other.*count.member, std::numeric_limits<std::int64_t>::max() - sum);
  }
  return *this;
}

CheckCounts& CheckResults::row(const std::string& corpus, const std::string& op) {
  const auto key = [](const CheckRow& each) { return std::tie(each.corpus, each.op); };
  auto place = std::ranges::lower_bound(rows, std::tie(corpus, op), {}, key);
  if (place == rows.end() || key(*place) != std::tie(corpus, op))
    place = rows.insert(place, {corpus, op});
  return place->counts;
}

CheckCounts CheckResults::total() const {
  CheckCounts sum;
  for (const CheckRow& each : rows) sum += each.counts;
  return sum;
}

std::string CheckResults::summary(bool all_rows) const {
  const CheckCounts sum = total();
  std::vector<CheckRow> shown = rows;
  std::erase_if(shown,
                [&](const CheckRow& row) { return !all_rows && row.counts.failures() == 0; });
  std::ostringstream out;
  if (!shown.empty()) {
    const TextTable table = counts_table(shown);
    print_table(table, "ll" + std::string(table[0].size() - 2, 'r'), out);
  }
  std::ostringstream text;
  text << sum.cases << (sum.cases == 1 ? " case: " : " cases: ") << sum.agreed << " agreed, "
       << sum.outside << " outside, " << sum.limit << " limit, " << sum.wrong << " wrong";
  if (sum.crashed > 0) text << ", " << sum.crashed << " crashed";
  if (sum.hung > 0) text << ", " << sum.hung << " hung";
  if (sum.unchecked > 0)
    text << ", " << sum.unchecked
         << (sum.isl_wrong > 0 ? " unchecked" : " unchecked because isl gave no answer");
  if (sum.isl_wrong > 0) text << "; isl itself is wrong in " << sum.isl_wrong;
  text << " (" << std::fixed << std::setprecision(1) << seconds << " s)";
  print_wrapped("", text.str(), out);
  if (input_errors > 0) out << "Errors in the input: " << input_errors << ".\n";
  if (partial) out << "Partial: the run stopped early.\n";
  return out.str();
}

}  // namespace sdbm::harness
