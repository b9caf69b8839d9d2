#include "bench/trial.h"

#include <algorithm>
#include <map>

#include "support/isolate.h"

namespace sdbm::harness {

const Contender* Trial::find(const std::string& name) const {
  const auto found = std::ranges::find(contenders, name, &Contender::name);
  return found == contenders.end() ? nullptr : &*found;
}

Contender registered(const std::string& backend, const BackendOptions& options) {
  return {.name = backend,
          .make = [backend, options] { return make_backend(backend, options); },
          .encoding = options.strides};
}

void enter_baseline(Trial& trial, const std::string& backend, const BackendOptions& options) {
  trial.contenders.push_back(registered(backend, options));
  if (std::ranges::none_of(trial.cases, has_locals)) return;
  BackendOptions other = options;
  other.strides = StrideEncoding::substituted;
  if (describe_backend(backend, other) != describe_backend(backend, options)) {
    trial.contenders.push_back(registered(backend, other));
  }
}

std::string describe_backend(const std::string& backend, const BackendOptions& options) {
  static std::map<std::pair<std::string, StrideEncoding>, std::string> known;
  std::string& text = known[{backend, options.strides}];
  if (text.empty()) {
    text = run_isolated([&] { return make_backend(backend, options)->describe(); }, 30).text;
  }
  return text;
}

bool has_locals(const Case& item) {
  return std::ranges::any_of(item.args, [](const Set& set) {
    return std::ranges::any_of(set.disjuncts, [](const auto& rows) { return rows.locals() > 0; });
  });
}

}  // namespace sdbm::harness
