#include <sdbm/mlir.h>

int main() {
  mlir::presburger::IntegerRelation even_and_odd(mlir::presburger::PresburgerSpace::getSetSpace(3));
  even_and_odd.addEquality({1, -2, 0, 0});
  even_and_odd.addEquality({1, 0, -2, -1});
  return sdbm::mlir::is_empty(even_and_odd).value_or(false) ? 0 : 1;
}
