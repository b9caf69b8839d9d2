#include "check/results.h"

#include <algorithm>
#include <iomanip>
#include <limits>
#include <sstream>
#include <tuple>

#include "support/text.h"

namespace sdbm::harness {
namespace {

using TableCells = std::vector<std::string>;

/// Rounded down, so that 100% means all.
std::string share_rounded_down(std::uint64_t part, std::uint64_t whole) {
  const auto hundredths = static_cast<int>(10'000.0L * part / std::max<std::uint64_t>(whole, 1));
  std::ostringstream text;
  text << std::fixed << std::setprecision(2) << hundredths / 100.0 << '%';
  return text.str();
}

/// Rare verdicts get a column only when they occur, and calls are shown as a share.
bool has_column(const CountName& count, const CheckCounts& total) {
  const std::string_view name = count.name;
  if (name.ends_with("calls")) return false;
  return total.*count.member > 0 || (name != "unchecked" && name != "crashed" && name != "hung");
}

TableCells row_cells(const CheckRow& row, const CheckCounts& total) {
  TableCells cells = {printable(row.corpus), printable(row.op)};
  for (const CountName& count : kCountNames) {
    if (has_column(count, total)) cells.push_back(std::to_string(row.counts.*count.member));
  }
  if (total.calls != total.cases)
    cells.push_back(share_rounded_down(row.counts.agreed_calls, row.counts.calls));
  return cells;
}

/// The first two columns are names, and the others numbers.
std::string align_cells(const std::vector<TableCells>& lines) {
  std::vector<std::size_t> widths(lines.front().size());
  for (const TableCells& cells : lines) {
    for (std::size_t c = 0; c < cells.size(); ++c) widths[c] = std::max(widths[c], cells[c].size());
  }
  std::ostringstream text;
  for (const TableCells& cells : lines) {
    for (std::size_t c = 0; c < cells.size(); ++c) {
      text << (c > 0 ? "  " : "") << (c < 2 ? std::left : std::right)
           << std::setw(static_cast<int>(widths[c])) << cells[c];
    }
    text << '\n';
  }
  return text.str();
}

}  // namespace

void CheckCounts::add(const Verdict& verdict, std::uint64_t weight) {
  constexpr std::uint64_t CheckCounts::*kByKind[] = {
      &CheckCounts::agreed, &CheckCounts::outside, &CheckCounts::limit, &CheckCounts::unchecked,
      &CheckCounts::wrong,  &CheckCounts::crashed, &CheckCounts::hung};
  CheckCounts one = {.cases = 1, .calls = weight};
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

std::string CheckResults::table() const {
  const CheckCounts sum = total();
  std::vector<TableCells> lines = {{"corpus", "op"}};
  for (const CountName& count : kCountNames) {
    if (has_column(count, sum)) lines[0].emplace_back(count.name);
  }
  if (sum.calls != sum.cases) lines[0].emplace_back("agreed_calls");
  for (const CheckRow& each : rows) lines.push_back(row_cells(each, sum));

  std::ostringstream text;
  text << (rows.empty() ? "" : align_cells(lines)) << sum.cases
       << (sum.cases == 1 ? " case: " : " cases: ") << sum.agreed << " agreed, " << sum.outside
       << " outside, " << sum.limit << " limit, " << sum.wrong << " wrong";
  if (sum.crashed > 0) text << ", " << sum.crashed << " crashed";
  if (sum.hung > 0) text << ", " << sum.hung << " hung";
  if (sum.unchecked > 0) text << ", " << sum.unchecked << " unchecked because isl gave no answer";
  text << " (" << std::fixed << std::setprecision(1) << seconds << " s)\n";
  if (input_errors > 0) text << "Errors in the input: " << input_errors << ".\n";
  if (partial) text << "Partial: the run stopped early.\n";
  return text.str();
}

}  // namespace sdbm::harness
