#pragma once

#include <functional>
#include <string>

#include "model/case.h"

namespace sdbm::harness {

/// A script with which any solver of SMT-LIB 2 can judge cases. A question becomes a search for a
/// point that shows its answer, and a result that is a set or an optimum a search for one that
/// refutes `expect`. Each check has the `:status` that `expect` implies.
class SmtWriter {
 public:
  /// Throws InputError if the case has no such form.
  void add(const Case& item);
  /// Its logic is QF_LIA, or LIA if a set has to be negated whose locals are not all quotients.
  std::string text() const;

 private:
  /// Over the variables x0, x1, ...
  std::string formula_of(const Set& set, bool is_negated);
  std::string differs(const std::function<std::string(bool)>& own, const Set& other);
  std::string result_of(const Case& item, bool is_negated);
  void add_result_check(const Case& item, const Set& expected);
  void add_optimum_checks(const Case& item, const Optimum& expected);
  void add_check(const Case& item, const std::string& formula, std::optional<bool> is_unsat);

  std::vector<std::string> checks_;
  /// Of the check that is being written.
  std::size_t locals_ = 0;
  bool has_quantifiers_ = false;
};

}  // namespace sdbm::harness
