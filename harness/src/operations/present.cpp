#include "operations/present.h"

#include <algorithm>

#include "sdbm/print.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

class Presenter {
 public:
  Presenter(const Set& model, const Options& options) : model_(model), options_(options) {}

  std::string operator()(bool value) const { return value ? "true" : "false"; }

  std::string operator()(const std::optional<Point>& point) const {
    if (!point) return "no point: the set is empty";
    const Names names = names_for(point->size());
    std::vector<std::string> values;
    for (std::size_t k = 0; k < names.size(); ++k) {
      values.push_back(names[k] + " = " + (*point)[k].to_string());
    }
    return framed(names, values.empty() ? "true" : joined(values, " and "));
  }

  std::string operator()(const BoundTable& table) const {
    const Names names = names_for(table.dims);
    return framed(names,
                  table.empty ? "false" : to_isl_condition(table.to_system(), names, options_));
  }

 private:
  Names names_for(std::size_t dims) const {
    return isl_identifiers(dims, dims == model_.names.size() ? model_.names : Names());
  }

  std::string framed(const Names& names, const std::string& condition) const {
    std::string opening = "{ [" + joined(names, ", ") + "]";
    if (names == model_.names && !(model_.tuples.empty() && model_.parameters < names.size())) {
      const std::string parameters = joined(std::span(names).first(model_.parameters), ", ");
      opening = (parameters.empty() ? "{" : "[" + parameters + "] -> {");
      opening += model_.tuples.empty() ? "" : " " + model_.tuples;
    }
    const bool needs_colon = condition != "true" || opening.ends_with('{');
    return opening + (needs_colon ? " : " + condition : "") + " }";
  }

  const Set& model_;
  const Options& options_;
};

}  // namespace

std::string present(const Case& item, const Value& value, const Options& options) {
  const auto named =
      std::ranges::find_if(item.args, [](const Set& set) { return !set.tuples.empty(); });
  return std::visit(Presenter(named != item.args.end() ? *named : item.args.front(), options),
                    value);
}

}  // namespace sdbm::harness
