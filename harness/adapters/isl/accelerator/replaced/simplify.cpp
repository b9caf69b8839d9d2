// isl tidies the rows of nearly every set that it makes, and most of those it has made before.

#include "accelerator/map_function.h"

namespace sdbm::preload {
namespace {

template <class Cell>
struct Simplify : MapFunction<Simplify<Cell>, Cell, isl_basic_map*> {
  static constexpr const char* kName = "isl_basic_map_simplify";
  static constexpr const char* kOp = "remove_redundant";

  static isl_basic_map* stand_in(isl_basic_map* map) {
    return remember<Cell, Simplify>(map, PointUse::presence);
  }
  static void self_test(Trial<Cell>& trial) { Simplify::try_on(trial, {kCycleMap}); }
};

}  // namespace

template <class Cell>
void replace_simplify(Catalogue<Cell>& catalogue) {
  catalogue.template add<Simplify<Cell>>();
}
SDBM_FOR_BOTH_CELLS(replace_simplify);

}  // namespace sdbm::preload
