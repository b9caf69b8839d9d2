"""Do two layouts, one after the other, put each element of a matrix at an address of its own, and
leave no address unused?"""

from sdbm import Map, Set


def main() -> None:
    blocks = Map("""{ M[i, j] -> B[i // 8, j // 16, i % 8, j % 16] :
        0 <= i < 64 and 0 <= j < 128 }""")
    memory = Set("{ [0:8191] }")
    for layout in ("{ B[a, b, c, d] -> [1024a + 128b + 16c + (c + d) % 16] }",
                   "{ B[a, b, c, d] -> [1024a + 128b + 16c + (2d) % 16] }"):
        both = blocks.apply_range(Map(layout))
        fits = both.is_bijective() and both.range().is_equal(memory)
        print(layout, "is a" if fits else "is no", "bijection")


if __name__ == "__main__":
    main()
