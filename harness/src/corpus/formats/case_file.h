#pragma once

#include <memory>
#include <optional>
#include <string>

#include "model/case.h"

namespace sdbm::harness {

/// The cases of one file, whatever its format.
class CaseFile {
 public:
  virtual ~CaseFile() = default;

  /// With its file and line; none at the end. Throws InputError with both, and the next call goes
  /// on after the fault if the format allows that.
  virtual std::optional<Case> next() = 0;
  /// After next(): how the file was taken, if it does not name the operations itself.
  virtual std::string assumption() const { return ""; }
};

inline constexpr const char* kSetsAsEmptinessCases = "each set is taken as an is_empty case";

/// Its name says which format it has. Reads nothing yet, but for the first line of FPL's files.
std::unique_ptr<CaseFile> open_case_file(const std::string& file);

// The formats.

std::unique_ptr<CaseFile> open_smtlib(const std::string& file);
std::unique_ptr<CaseFile> open_polylib(const std::string& file);
std::unique_ptr<CaseFile> open_affine_sets(const std::string& file);
/// Null unless it has the name of one of FPL's files, and starts with its number of cases.
std::unique_ptr<CaseFile> open_fpl(const std::string& file);

}  // namespace sdbm::harness
