// The benchmark of FPL (Pitchanathan and others, 2021): a file for each operation. After the number
// of cases, each has a line of isl notation for each argument, and one with isl's result.

#include <nlohmann/json.hpp>

#include "corpus/case_reader.h"
#include "corpus/formats/case_file.h"
#include "corpus/formats/line_reader.h"
#include "corpus/paths.h"
#include "operations/operation.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

class FplFile final : public CaseFile {
 public:
  FplFile(LineReader lines, Op op, Integer promised)
      : lines_(std::move(lines)), op_(op), promised_(std::move(promised)) {}

  std::optional<Case> next() override {
    std::optional<std::string> text = lines_.next_filled();
    if (!text) return end();
    const std::size_t first_line = lines_.line();
    nlohmann::json record = {{"op", op_name(op_)}};
    for (std::size_t left = operation(op_).arity; left > 0; --left) {
      record["args"].push_back(*text);
      text = lines_.next_filled();
      if (!text) give_up("the file is cut off inside a case");
    }
    ++cases_;
    const bool is_question = operation(op_).result == ResultKind::boolean;
    if (is_question && *text != "0" && *text != "1")
      give_up("expected the result 0 or 1, but found " + excerpt(*text));
    record["expect"] = is_question ? nlohmann::json(*text == "1") : nlohmann::json(*text);
    return read_case_at(record, lines_.file(), first_line);
  }

  std::string assumption() const override {
    return std::string("its name makes it FPL's ") + op_name(op_) + " cases, with their results";
  }

 private:
  [[noreturn]] void give_up(const std::string& cause) {
    promised_ = cases_;
    lines_.give_up(cause);
  }

  std::optional<Case> end() {
    if (cases_ == promised_) return std::nullopt;
    give_up("the first line promises " + excerpt(promised_.to_string()) + " cases, but there are " +
            std::to_string(cases_));
  }

  LineReader lines_;
  Op op_;
  Integer promised_;
  std::size_t cases_ = 0;
};

}  // namespace

std::unique_ptr<CaseFile> open_fpl(const std::string& file) {
  constexpr std::size_t kLongestCount = 18;
  const char* op = fpl_operation(file);
  if (op == nullptr) return nullptr;
  LineReader lines(file);
  const std::string first = lines.next_filled().value_or("");
  const std::optional<Integer> count =
      first.size() <= kLongestCount ? Integer::parse(first) : std::nullopt;
  return count ? std::make_unique<FplFile>(std::move(lines), parse_op(op), *count) : nullptr;
}

}  // namespace sdbm::harness
