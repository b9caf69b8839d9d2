#include <isl/ctx.h>
#include <sdbm/decide.h>
#include <sdbm/isl.h>

#include <memory>

int main() {
  const std::unique_ptr<isl_ctx, void (*)(isl_ctx*)> context(isl_ctx_alloc(), isl_ctx_free);
  const sdbm::IslOwned<isl_basic_set> set(
      isl_basic_set_read_from_str(context.get(), "{ [x, y] : x mod 4 = 1 and 0 <= x < y <= 9 }"));
  const sdbm::Point point = sdbm::sample(sdbm::from_isl(set.get())).value().value();
  return floor_mod(point[0], 4) == 1 && point[0] < point[1] ? 0 : 1;
}
