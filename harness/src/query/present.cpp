#include "query/present.h"

#include <algorithm>
#include <ostream>

#include "operations/operation.h"
#include "sdbm/print.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

class Presenter {
 public:
  Presenter(const Space& space, const Options& options)
      : space_(space), names_(printed_names(space)), options_(options) {}

  std::string operator()(bool value) const { return value ? "true" : "false"; }

  std::string operator()(const std::optional<Point>& point) const {
    if (!point) return "no point: the set is empty";
    std::vector<std::string> values;
    for (std::size_t k = 0; k < point->size(); ++k)
      values.push_back(names_[k] + " = " + (*point)[k].to_string());
    return notation(space_, values.empty() ? "true" : joined(values, " and "));
  }

  std::string operator()(const BoundTable& table) const {
    return notation(space_,
                    table.empty ? "false" : to_isl_condition(table.to_system(), names_, options_));
  }

  std::string operator()(const std::optional<BoundTable>& table) const {
    return table ? (*this)(*table) : "none";
  }

  std::string operator()(const std::optional<Range>& range) const {
    if (!range) return "no value: the set is empty";
    if (range->stride == 0) return "always " + range->residue.to_string();
    return "min " + (range->min ? range->min->to_string() : "-infinity") + ", max " +
           (range->max ? range->max->to_string() : "infinity") + ", stride " +
           range->stride.to_string() + ", residue " + range->residue.to_string();
  }

  std::string operator()(const Extremum& extremum) const {
    if (extremum.kind == Extremum::Kind::unbounded) return "unbounded";
    const bool is_empty = extremum.kind == Extremum::Kind::empty;
    return (*this)(is_empty ? std::nullopt : std::optional(extremum.point));
  }

  std::string operator()(const std::string& text) const { return text; }

  std::string operator()(const SetValue& value) const {
    return value.set ? notation(space_, to_isl_condition(*value.set, names_)) : "unbounded";
  }

  std::string operator()(const RelationValue& value) const {
    return value.all ? to_isl_notation(*value.all) : "unbounded";
  }

  std::string operator()(const FlowValue& flow) const {
    std::vector<std::string> lines;
    for (std::size_t k = 0; k < flow.parts.size(); ++k)
      lines.push_back(FlowValue::kNames[k] + (": " + (*this)(flow.parts[k])));
    return joined(lines, "\n");
  }

  std::string operator()(const CountValue& value) const { return value.text(); }

  std::string operator()(const Optimum& optimum) const {
    if (optimum.kind == Optimum::Kind::value) return optimum.value.to_string();
    return optimum.kind == Optimum::Kind::empty ? "no value: the set is empty" : "unbounded";
  }

 private:
  const Space& space_;
  Names names_;
  const Options& options_;
};

Space space_of_result(const Case& item) {
  if (item.args.empty()) return {};
  const auto named =
      std::ranges::find_if(item.args, [](const Argument& set) { return !set.text.empty(); });
  const Space space = (named != item.args.end() ? *named : item.args.front()).space_or_flat();
  const auto rename = operation(item.op).rename;
  return rename != nullptr ? rename(item, space) : space;
}

}  // namespace

void present(const Case& item, const Answer& answer, const Options& options, std::ostream& out,
             std::ostream& notes) {
  const Operation& definition = operation(item.op);
  const Space space = space_of_result(item);
  const Presenter presenter(space, options);
  if (item.op == Op::counterexample && answer.value == Value(std::optional<Point>())) {
    out << "no point: the first set is in the second\n";
    return;
  }
  if (answer.exact == false && definition.asks_for_exact) {
    if (const Result<Set> exact = definition.exact(item, Options()); exact.ok()) {
      out << presenter(SetValue{exact.value()}) << '\n';
      return;
    }
  }
  out << std::visit(presenter, answer.value) << std::endl;
  if (answer.exact == false)
    notes << "This is an enclosure: it may have points that the exact result lacks.\n";
}

}  // namespace sdbm::harness
