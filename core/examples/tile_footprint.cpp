// Which cells does one tile of a convolution read, and how large a buffer holds them?

#include <sdbm/sdbm.h>

#include <iostream>

using namespace sdbm;

int main() {
  const Relation tile = parse_relation(R"([N, ti, tj] -> { S[i, j, k, l] :
      0 <= i, j < N and 0 <= k, l < 3 and i // 32 = ti and j // 16 = tj })")
                            .value();
  const Relation reads = parse_relation("{ S[i, j, k, l] -> In[2i + k, j + l] }").value();
  const Relation cells = apply(tile, reads).value();
  for (const std::size_t dim : {0, 1}) {
    const Function first = *dim_min(cells, dim).value();
    const Function last = *dim_max(cells, dim).value();
    const Optimum span = maximize(subtract(last, first).value()).value();
    std::cout << "dim " << dim << ": at most " << span.value + 1 << " cells\n";
  }
}
