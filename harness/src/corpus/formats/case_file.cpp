#include "corpus/formats/case_file.h"

#include <nlohmann/json.hpp>

#include "corpus/case_reader.h"
#include "corpus/json_reader.h"
#include "corpus/paths.h"

namespace sdbm::harness {
namespace {

/// JSON objects, or sets in isl notation.
class RecordFile final : public CaseFile {
 public:
  explicit RecordFile(const std::string& file) : reader_(file) {}

  std::optional<Case> next() override {
    nlohmann::json record;
    if (!reader_.next(record)) return std::nullopt;
    is_notation_ = record.is_string();
    return read_case_at(record, reader_.file(), reader_.line());
  }

  std::string assumption() const override { return is_notation_ ? kSetsAsEmptinessCases : ""; }

 private:
  JsonReader reader_;
  bool is_notation_ = false;
};

}  // namespace

std::unique_ptr<CaseFile> open_case_file(const std::string& file) {
  const std::string extension = file_extension(file);
  if (extension == ".smt2") return open_smtlib(file);
  if (extension == ".polylib") return open_polylib(file);
  if (extension == ".mlir") return open_affine_sets(file);
  std::unique_ptr<CaseFile> benchmark = open_fpl(file);
  return benchmark ? std::move(benchmark) : std::make_unique<RecordFile>(file);
}

}  // namespace sdbm::harness
