"""Which cells does one tile of a convolution read, and how large a buffer holds them?"""

from sdbm import Map, Set


def main() -> None:
    tile = Set("""[N, ti, tj] -> { S[i, j, k, l] :
        0 <= i, j < N and 0 <= k, l < 3 and i // 32 = ti and j // 16 = tj }""")
    cells = tile.apply(Map("{ S[i, j, k, l] -> In[2i + k, j + l] }"))
    for dim in (0, 1):
        span = (cells.dim_max(dim) - cells.dim_min(dim)).max_val()
        print(f"dim {dim}: at most {span + 1} cells")


if __name__ == "__main__":
    main()
