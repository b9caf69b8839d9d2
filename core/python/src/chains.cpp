#include <memory>
#include <mutex>

#include "domain.h"
#include "query.h"
#include "sdbm/widening.h"

namespace sdbm::python {
namespace {

using Forms = std::vector<NormalForm>;

/// A chain's value cannot be set, so it is pickled as the steps that changed it. Those are few,
/// since a chain ends.
struct History {
  using State = std::tuple<NormalForm, std::vector<Integer>, Forms, Forms>;

  Widening widened() const {
    Widening chain(start, thresholds);
    for (const NormalForm& next : widenings) chain.widen(next);
    return chain;
  }

  NormalForm start;
  std::vector<Integer> thresholds;
  Forms widenings = {};
  Forms narrowings = {};
};

/// A chain changes in place, and without the GIL two threads could do that at once.
template <class Chain>
class Locked {
 public:
  Locked(Chain chain, History history) : chain_(std::move(chain)), history_(std::move(history)) {}

  static std::unique_ptr<Locked> replay(const History::State& state) {
    const History history = std::apply([](auto... all) { return History{all...}; }, state);
    auto locked = std::make_unique<Locked>(Chain(history.widened()), history);
    for (const NormalForm& next : std::exchange(locked->history_.narrowings, {}))
      locked->step(next);
    return locked;
  }
  History::State state() {
    const std::lock_guard lock(mutex_);
    return {history_.start, history_.thresholds, history_.widenings, history_.narrowings};
  }

  bool step(const NormalForm& next) {
    const std::lock_guard lock(mutex_);
    if constexpr (std::is_same_v<Chain, Widening>) {
      if (!chain_.widen(next)) return false;
      history_.widenings.push_back(next);
    } else {
      if (!chain_.narrow(next)) return false;
      history_.narrowings.push_back(next);
    }
    return true;
  }
  NormalForm normal_form() {
    const std::lock_guard lock(mutex_);
    return decided(chain_.normal_form(Query::options()));
  }
  std::unique_ptr<Locked<Narrowing>> turn_back() {
    const std::lock_guard lock(mutex_);
    return std::make_unique<Locked<Narrowing>>(Narrowing(chain_), history_);
  }

 private:
  Chain chain_;
  History history_;
  std::mutex mutex_;
};

template <class Chain>
py::class_<Locked<Chain>> bind_chain(py::module_& module, const char* name, const char* purpose,
                                     const char* step_name) {
  py::class_<Locked<Chain>> chain_class(module, name, purpose);
  chain_class
      .def(step_name, &Locked<Chain>::step, "next"_a, kQuery,
           "Takes one step, and says whether anything changed.")
      .def("normal_form", &Locked<Chain>::normal_form, kQuery)
      .def(
          py::pickle([](Locked<Chain>& locked) { return locked.state(); }, &Locked<Chain>::replay));
  return chain_class;
}

}  // namespace

void bind_chains(py::module_& module) {
  bind_chain<Widening>(module, "Widening", "An ascending chain of forms that is sure to end.",
                       "widen")
      .def(py::init([](const NormalForm& start, const std::vector<Integer>& thresholds) {
             return Locked<Widening>::replay({start, thresholds, {}, {}});
           }),
           "start"_a, "thresholds"_a = std::vector<Integer>(),
           "A bound that grows stops at the next threshold.");
  bind_chain<Narrowing>(module, "Narrowing", "A descending chain of forms that is sure to end.",
                        "narrow")
      .def(py::init([](Locked<Widening>& widened) { return widened.turn_back(); }), "widened"_a);
}

}  // namespace sdbm::python
