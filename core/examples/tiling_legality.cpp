// Is a tiling legal? It is if no dependence runs backwards in the tiled order.

#include <sdbm/sdbm.h>

#include <iostream>

using namespace sdbm;

namespace {

bool is_legal(const Relation& dependences, const Relation& order) {
  const Relation backwards = lex_order(order, Comparison::at_least, order).value();
  return is_disjoint(dependences, backwards).value();
}

}  // namespace

int main() {
  // A[t][i] = A[t - 1][i - 1] + A[t - 1][i] + A[t - 1][i + 1]
  const Relation dependences = parse_relation(R"([T, N] -> { S[t, i] -> S[t + 1, j] :
      0 <= t < T - 1 and 0 < i, j < N and i - 1 <= j <= i + 1 })")
                                   .value();
  const Relation tiles = parse_relation("{ [a, b] -> [a // 32, b // 32, a, b] }").value();
  for (const char* loops : {"{ S[t, i] -> [t, i] }", "{ S[t, i] -> [t, t + i] }"}) {
    const Relation order = apply_range(parse_relation(loops).value(), tiles).value();
    std::cout << loops << (is_legal(dependences, order) ? " can" : " cannot") << " be tiled\n";
  }
}
