// PolyLib's matrices, with the further counts that isl and CLooG may put after the first two.
//
//     2                      a union of two; a single matrix has no such line
//     1 3                    rows and columns; then perhaps outputs, inputs, locals and parameters
//     0  1 -4                x - 4 = 0: a 0 marks an equality, and the constant is last
//     1 3
//     1  1 -9                x - 9 >= 0

#include <sstream>

#include "corpus/formats/case_file.h"
#include "corpus/formats/line_reader.h"
#include "model/limits.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

class PolylibFile final : public CaseFile {
 public:
  explicit PolylibFile(const std::string& file) : lines_(file) {}

  std::optional<Case> next() override {
    const std::optional<std::string> first = lines_.next_filled();
    if (!first) return std::nullopt;
    Case item = {.file = lines_.file(), .line = lines_.line()};
    const std::vector<Integer> head = numbers_of(*first);
    const bool is_union = head.size() == 1;
    if (is_union && head[0] == 0) lines_.give_up("a union needs at least one matrix");
    std::vector<ConstraintMatrix> parts;
    rows_ = 0;
    for (std::size_t left = is_union ? count_of(head[0], "matrices", kMaxRows) : 1; left > 0;
         --left) {
      parts.push_back(read_matrix(is_union ? next_numbers("a matrix") : head));
      if (parts.back().dims() != parts[0].dims())
        lines_.give_up("the matrices of a union have different numbers of variables");
    }
    const std::size_t dims = parts[0].dims();
    item.args.emplace_back(Set(dims, std::move(parts)));
    return item;
  }

  std::string assumption() const override { return kSetsAsEmptinessCases; }

 private:
  std::vector<Integer> numbers_of(const std::string& line) {
    std::vector<Integer> numbers;
    std::istringstream words(line);
    for (std::string word; words >> word;) {
      if (word.size() > kMaxDigits + 1)
        lines_.give_up(past_limit("digits in a number", kMaxDigits).what());
      if (numbers.size() == kMaxVariables + 2)
        lines_.give_up(past_limit("variables", kMaxVariables).what());
      const std::optional<Integer> number = Integer::parse(word);
      if (!number) lines_.give_up(excerpt(word) + " is not an integer");
      numbers.push_back(*number);
    }
    return numbers;
  }

  std::vector<Integer> next_numbers(const std::string& what) {
    const std::optional<std::string> line = lines_.next_filled();
    if (!line) lines_.give_up("the file is cut off: " + what + " is missing");
    return numbers_of(*line);
  }

  std::size_t count_of(const Integer& number, const std::string& what, std::size_t limit) {
    if (number < 0) lines_.give_up("the number of " + what + " is negative");
    if (number > limit) lines_.give_up(past_limit(what, limit).what());
    return number.to_int64();
  }

  /// For each of our columns after the constant, the place in PolyLib's row. Gives the locals too.
  std::pair<std::vector<std::size_t>, std::size_t> places_of(const std::vector<Integer>& head) {
    if (head.size() != 2 && head.size() != 6)
      lines_.give_up("a matrix starts with 2 or 6 counts, but this line has " +
                     std::to_string(head.size()));
    if (head[1] < 2) lines_.give_up("a matrix has at least two columns");
    const std::size_t variables = count_of(head[1] - 2, "variables", kMaxVariables);
    // Outputs, inputs, locals and parameters.
    std::array<std::size_t, 5> starts = {1, 1 + variables, 1 + variables, 1 + variables,
                                         1 + variables};
    for (std::size_t kind = 0; head.size() == 6 && kind < 4; ++kind)
      starts[kind + 1] = starts[kind] + count_of(head[2 + kind], "variables", kMaxVariables);
    if (starts[4] != 1 + variables)
      lines_.give_up("the counts of variables do not add up to the columns less 2");
    std::vector<std::size_t> places;
    for (const std::size_t kind : {3, 1, 0, 2}) {
      for (std::size_t place = starts[kind]; place < starts[kind + 1]; ++place)
        places.push_back(place);
    }
    return {places, starts[3] - starts[2]};
  }

  ConstraintMatrix read_matrix(const std::vector<Integer>& head) {
    const auto [places, locals] = places_of(head);
    const std::size_t rows = count_of(head[0], "rows", kMaxRows);
    rows_ = count_of(rows_ + rows, "rows", kMaxRows);
    ConstraintMatrix matrix(places.size() - locals, locals);
    std::vector<ConstraintMatrix::Row> inequalities;
    for (std::size_t index = 0; index < rows; ++index) {
      const std::vector<Integer> given = next_numbers("a row");
      if (given.size() != places.size() + 2) {
        lines_.give_up("the row has " + std::to_string(given.size()) +
                       " entries, but the matrix has " + std::to_string(places.size() + 2) +
                       " columns");
      }
      if (given[0] != 0 && given[0] != 1)
        lines_.give_up("a row starts with 0 for an equality, or 1");
      ConstraintMatrix::Row row = {given.back()};
      for (const std::size_t place : places) row.push_back(given[place]);
      // An equality after many inequalities would move them all.
      if (given[0] == 0) matrix.add_equality(row);
      if (given[0] == 1) inequalities.push_back(std::move(row));
    }
    for (const ConstraintMatrix::Row& row : inequalities) matrix.add_inequality(row);
    return matrix;
  }

  LineReader lines_;
  /// Of the set so far.
  std::size_t rows_ = 0;
};

}  // namespace

std::unique_ptr<CaseFile> open_polylib(const std::string& file) {
  return std::make_unique<PolylibFile>(file);
}

}  // namespace sdbm::harness
