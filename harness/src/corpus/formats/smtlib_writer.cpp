#include "corpus/formats/smtlib_writer.h"

#include <algorithm>
#include <set>
#include <utility>

#include "support/input_error.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

std::string numeral(const Integer& number) {
  return number < 0 ? "(- " + abs(number).to_string() + ')' : number.to_string();
}

/// SMT-LIB's operators take at least two arguments.
std::string applied(const char* name, const std::vector<std::string>& arguments,
                    const char* of_none) {
  if (arguments.size() <= 1) return arguments.empty() ? of_none : arguments[0];
  return '(' + std::string(name) + ' ' + joined(arguments, " ") + ')';
}

std::string dim_name(std::size_t dim) { return 'x' + std::to_string(dim); }

/// The variables past the dims are e0, e1, ..., from `first_local` on.
std::string sum_text(std::span<const Integer> row, std::size_t dims, std::size_t first_local) {
  std::vector<std::string> terms;
  for (std::size_t k = 0; k + 1 < row.size(); ++k) {
    const std::string name = k < dims ? dim_name(k) : 'e' + std::to_string(first_local + k - dims);
    if (row[k + 1] != 0)
      terms.push_back(row[k + 1] == 1 ? name : "(* " + numeral(row[k + 1]) + ' ' + name + ')');
  }
  if (row[0] != 0) terms.push_back(numeral(row[0]));
  return applied("+", terms, "0");
}

std::string both(const std::string& a, const std::string& b) { return "(and " + a + ' ' + b + ')'; }
std::string either(const std::string& a, const std::string& b) {
  return "(or " + a + ' ' + b + ')';
}

/// Whether the row allows the local at `column` only one value, given the others: it is an
/// equality, or there is an opposite row that leaves less room than the local's coefficient.
bool fixes(const ConstraintMatrix& part, std::size_t index, std::size_t column) {
  if (index < part.equalities()) return true;
  if (part.at(index, column) > 0) return false;
  for (std::size_t other = part.equalities(); other < part.rows(); ++other) {
    bool is_opposite = part.at(index, 0) + part.at(other, 0) < abs(part.at(index, column));
    for (std::size_t k = 1; is_opposite && k < part.columns(); ++k)
      is_opposite = part.at(index, k) == -part.at(other, k);
    if (is_opposite) return true;
  }
  return false;
}

/// The locals that the rows show to be quotients, as bindings for `let`, each after those that it
/// uses. Fewer solvers know quantifiers, and the library is not asked, since it is being judged.
std::vector<std::string> quotients_of(const ConstraintMatrix& part, std::size_t first_local) {
  std::set<std::size_t> open;
  for (std::size_t column = 1 + part.dims(); column < part.columns(); ++column) open.insert(column);
  std::vector<std::string> bindings;
  for (std::size_t before = 0; before != open.size();) {
    before = open.size();
    for (std::size_t index = 0; index < part.rows(); ++index) {
      ConstraintMatrix::Row row = part.row(index);
      const auto is_used = [&row](std::size_t column) { return row[column] != 0; };
      if (std::ranges::count_if(open, is_used) != 1) continue;
      const std::size_t column = *std::ranges::find_if(open, is_used);
      if (!fixes(part, index, column)) continue;
      const Integer divisor = -std::exchange(row[column], 0);
      bindings.push_back("((e" + std::to_string(first_local + column - 1 - part.dims()) + " (div " +
                         sum_text(row, part.dims(), first_local) + ' ' + numeral(divisor) + ")))");
      open.erase(column);
    }
  }
  return bindings;
}

/// The other dims come first, as in a projection's result. Gives the dims that go as locals.
Set with_vars_as_locals(const Case& item) {
  std::vector<std::size_t> order = {0};
  for (const bool goes : {false, true}) {
    for (std::size_t dim = 0; dim < item.dims(); ++dim) {
      if ((std::ranges::count(item.vars, dim) > 0) == goes) order.push_back(1 + dim);
    }
  }
  const std::size_t gone = std::set(item.vars.begin(), item.vars.end()).size();
  Set all = Set::nothing(item.dims() - gone);
  for (const ConstraintMatrix& part : item.args[0].parts()) {
    ConstraintMatrix moved(all.dims(), part.locals() + gone);
    for (std::size_t index = 0; index < part.rows(); ++index) {
      ConstraintMatrix::Row row = part.row(index);
      for (std::size_t k = 0; k < order.size(); ++k) row[k] = part.at(index, order[k]);
      moved.add(row, index < part.equalities());
    }
    all.add_part(std::move(moved));
  }
  return all;
}

}  // namespace

std::string SmtWriter::formula_of(const Set& set, bool is_negated) {
  std::vector<std::string> parts;
  for (const ConstraintMatrix& part : set.parts()) {
    std::vector<std::string> rows;
    for (std::size_t index = 0; index < part.rows(); ++index)
      rows.push_back((index < part.equalities() ? "(= " : "(>= ") +
                     sum_text(part.row(index), part.dims(), locals_) + " 0)");
    parts.push_back(applied("and", rows, "true"));
    // Outside a negation, a free constant does as well.
    if (!is_negated) locals_ += part.locals();
    if (!is_negated || part.locals() == 0) continue;
    const std::vector<std::string> quotients = quotients_of(part, locals_);
    if (quotients.size() == part.locals()) {
      parts.back() = "(let " + joined(quotients, " (let ") + ' ' + parts.back() +
                     std::string(quotients.size(), ')');
      continue;
    }
    has_quantifiers_ = true;
    std::vector<std::string> bound;
    for (std::size_t k = 0; k < part.locals(); ++k)
      bound.push_back("(e" + std::to_string(locals_ + k) + " Int)");
    parts.back() = "(exists (" + joined(bound, " ") + ") " + parts.back() + ')';
  }
  const std::string any = applied("or", parts, "false");
  return is_negated ? "(not " + any + ')' : any;
}

/// What the operation should give, from its arguments.
std::string SmtWriter::result_of(const Case& item, bool is_negated) {
  if (item.op == Op::complement) return formula_of(item.args[0], !is_negated);
  if (item.op == Op::project) return formula_of(with_vars_as_locals(item), is_negated);
  std::string first = formula_of(item.args[0], is_negated);
  if (item.args.size() == 1 || item.op == Op::gist) return first;
  const std::string second = formula_of(item.args[1], is_negated != (item.op == Op::subtract));
  return (item.op == Op::union_) != is_negated ? either(first, second) : both(first, second);
}

std::string SmtWriter::differs(const std::function<std::string(bool)>& own, const Set& other) {
  std::vector<std::string> sides;
  for (const bool is_negated : {false, true}) {
    const std::string first = own(is_negated);
    sides.push_back(both(first, formula_of(other, !is_negated)));
  }
  return either(sides[0], sides[1]);
}

void SmtWriter::add_check(const Case& item, const std::string& formula,
                          std::optional<bool> is_unsat) {
  std::string text =
      "; " + printable(item.id) + (item.id.empty() ? "" : ": ") + op_name(item.op) + '\n';
  if (is_unsat) text += *is_unsat ? "(set-info :status unsat)\n" : "(set-info :status sat)\n";
  for (std::size_t dim = 0; dim < item.dims(); ++dim)
    text += "(declare-const " + dim_name(dim) + " Int)\n";
  for (std::size_t k = 0; k < locals_; ++k)
    text += "(declare-const e" + std::to_string(k) + " Int)\n";
  locals_ = 0;
  checks_.push_back(text + "(assert " + formula + ")\n(check-sat)\n");
}

void SmtWriter::add_result_check(const Case& item, const Set& expected) {
  std::string formula =
      differs([&](bool is_negated) { return result_of(item, is_negated); }, expected);
  if (item.op == Op::gist) formula = both(formula, formula_of(item.args[1], false));
  add_check(item, formula, true);
}

void SmtWriter::add_optimum_checks(const Case& item, const Optimum& expected) {
  if (expected.kind == Optimum::Kind::empty)
    return add_check(item, formula_of(item.args[0], false), true);
  const std::string sides =
      sum_text(item.fields.at("objective"), item.dims(), 0) + ' ' + numeral(expected.value) + ')';
  add_check(item, both(formula_of(item.args[0], false), "(= " + sides), false);
  add_check(
      item,
      both(formula_of(item.args[0], false), (item.op == Op::maximize ? "(> " : "(< ") + sides),
      true);
}

void SmtWriter::add(const Case& item) {
  static const std::set<Op> kOnSets = {Op::union_,           Op::intersect, Op::subtract,
                                       Op::complement,       Op::project,   Op::eliminate_locals,
                                       Op::remove_redundant, Op::coalesce,  Op::gist};
  const Value* expected = item.expect ? &*item.expect : nullptr;
  std::optional<bool> holds;
  if (const auto* given = std::get_if<bool>(expected)) holds = *given;
  if (const auto* point = std::get_if<std::optional<Point>>(expected)) holds = !point->has_value();
  const auto* set = std::get_if<SetValue>(expected);
  const auto* optimum = std::get_if<Optimum>(expected);
  if (item.op == Op::is_empty || item.op == Op::certify || item.op == Op::sample) {
    add_check(item, formula_of(item.args[0], false), holds);
  } else if (item.op == Op::is_subset || item.op == Op::counterexample) {
    const std::string inside = formula_of(item.args[0], false);
    add_check(item, both(inside, formula_of(item.args[1], true)), holds);
  } else if (item.op == Op::is_equal) {
    add_check(item,
              differs([&](bool is_negated) { return formula_of(item.args[0], is_negated); },
                      item.args[1]),
              holds);
  } else if (kOnSets.contains(item.op) && set != nullptr && set->set) {
    add_result_check(item, *set->set);
  } else if (optimum != nullptr && optimum->kind != Optimum::Kind::unbounded) {
    add_optimum_checks(item, *optimum);
  } else {
    const bool needs_expect =
        kOnSets.contains(item.op) || item.op == Op::maximize || item.op == Op::minimize;
    throw InputError(std::string("a case of ") + op_name(item.op) + " has no form in SMT-LIB" +
                     (needs_expect ? " unless its expect is a set or a number" : ""));
  }
}

std::string SmtWriter::text() const {
  std::string all = has_quantifiers_ ? "(set-logic LIA)\n" : "(set-logic QF_LIA)\n";
  for (const std::string& check : checks_)
    all += checks_.size() == 1 ? check : "(push 1)\n" + check + "(pop 1)\n";
  return all;
}

}  // namespace sdbm::harness
