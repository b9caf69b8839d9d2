"""Is a tiling legal? It is if no dependence runs backwards in the tiled order."""

from sdbm import Map


def is_legal(dependences: Map, order: Map) -> bool:
    return dependences.is_disjoint(order.lex_ge_map(order))


def main() -> None:
    # A[t][i] = A[t - 1][i - 1] + A[t - 1][i] + A[t - 1][i + 1]
    dependences = Map("""[T, N] -> { S[t, i] -> S[t + 1, j] :
        0 <= t < T - 1 and 0 < i, j < N and i - 1 <= j <= i + 1 }""")
    tiles = Map("{ [a, b] -> [a // 32, b // 32, a, b] }")
    for loops in ("{ S[t, i] -> [t, i] }", "{ S[t, i] -> [t, t + i] }"):
        order = Map(loops).apply_range(tiles)
        print(loops, "can" if is_legal(dependences, order) else "cannot", "be tiled")


if __name__ == "__main__":
    main()
