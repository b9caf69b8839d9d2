// Whether two maps are spelled alike once isl has tidied both. isl asks before each union and
// intersection, and the tidying is needless if their points differ.

#include "accelerator/map_function.h"
#include "protocol/matrix_json.h"
#include "sdbm/set.h"

namespace sdbm::preload {
namespace {

template <class Cell>
struct PlainIsEqual : Replaces<PlainIsEqual<Cell>, isl_bool(isl_map*, isl_map*)> {
  static constexpr const char* kName = "isl_map_plain_is_equal";

  static bool share_a_space(isl_map* a, isl_map* b) {
    const auto space_of = [](isl_map* map) {
      return bridge::own(isl<Cell>.converter_api.isl_map_get_space(map),
                         isl<Cell>.access.api.isl_space_free);
    };
    return isl<Cell>.isl_space_is_equal(space_of(a).get(), space_of(b).get()) == isl_bool_true;
  }

  static Set points_of(isl_map* map) {
    return bridge::read_points(isl<Cell>.access, isl<Cell>.converter_api, map);
  }

  static bool surely_differ(isl_map* a, isl_map* b) noexcept {
    constexpr Options kAtAGlance = {.budget = 20'000};
    if (a == nullptr || b == nullptr || a == b || !share_a_space(a, b)) return false;
    isl_ctx* context = isl<Cell>.isl_map_get_ctx(a);
    if (raw<Cell>(context).stops_within(0)) return false;
    try {
      const Uncounted<Cell> uncounted(context);
      return !is_equal(points_of(a), points_of(b), kAtAGlance).value_or(true);
    } catch (const std::exception&) {
      return false;
    }
  }

  static isl_bool stand_in(isl_map* a, isl_map* b) {
    return surely_differ(a, b) ? isl_bool_false : PlainIsEqual::ask_original(a, b);
  }

  static isl_bool compare(Finding& finding, isl_map* a, isl_map* b) {
    finding.answered = surely_differ(a, b);
    const isl_bool answer = PlainIsEqual::original(a, b);
    if (!finding.answered || answer != isl_bool_true) return answer;
    const auto spelled = [](const Set& set) {
      return harness::json_union(set.dims(), set.parts());
    };
    finding.disagreement =
        harness::case_fields("is_equal", '[' + spelled(points_of(a)) + ',' + spelled(points_of(b)) +
                                             R"(],"expect":true)");
    return answer;
  }

  static void self_test(Trial<Cell>& trial) {
    const auto map = [&](const char* text) {
      return bridge::own(isl<Cell>.isl_map_from_basic_map(trial.map(text)),
                         isl<Cell>.converter_api.isl_map_free);
    };
    trial.template run<PlainIsEqual>(map(kCycleMap).get(), map(kEmptyMap).get());
  }
};

}  // namespace

template <class Cell>
void replace_plain_equality(Catalogue<Cell>& catalogue) {
  if (settings.is_equivalent) catalogue.template add<PlainIsEqual<Cell>>();
}
SDBM_FOR_BOTH_CELLS(replace_plain_equality);

}  // namespace sdbm::preload
