"""How many operations does one tile of a matrix product do, and how many cells does it touch?

The answers are formulas in the size N of the matrices and the size T of a tile.
"""

from sdbm import UnionMap, UnionSet


def main() -> None:
    # Only the lower triangle of C is computed. This tile is the first on the diagonal.
    tile = UnionSet("[N, T] -> { S[i, j, k] : 0 <= j <= i < T <= N and 0 <= k < N }")
    accesses = UnionMap("{ S[i, j, k] -> C[i, j]; S[i, j, k] -> A[i, k]; S[i, j, k] -> A[j, k] }")
    operations, footprint = tile.card(), tile.apply(accesses).card()
    print(f"operations: {operations}\nfootprint: {footprint}")
    sizes = {"N": 10**12, "T": 64}
    print(operations.eval_with_dict(sizes), "operations on", footprint.eval_with_dict(sizes),
          "cells")


if __name__ == "__main__":
    main()
