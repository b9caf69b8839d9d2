// How many operations does one tile of a matrix product do, and how many cells does it touch? The
// answers are formulas in the size N of the matrices and the size T of a tile.

#include <sdbm/sdbm.h>

#include <iostream>

using namespace sdbm;

int main() {
  // Only the lower triangle of C is computed. This tile is the first on the diagonal.
  const UnionRelation tile =
      parse_union("[N, T] -> { S[i, j, k] : 0 <= j <= i < T <= N and 0 <= k < N }").value();
  const UnionRelation accesses =
      parse_union("{ S[i, j, k] -> C[i, j]; S[i, j, k] -> A[i, k]; S[i, j, k] -> A[j, k] }")
          .value();
  const QuasiPolynomial operations = count(tile).value()->front();
  const QuasiPolynomial footprint = count(apply(tile, accesses).value()).value()->front();
  std::cout << "operations: " << operations << "\nfootprint: " << footprint << '\n';
  const Point sizes = {1'000'000'000'000, 64};
  std::cout << evaluate(operations, sizes) << " operations on " << evaluate(footprint, sizes)
            << " cells\n";
}
