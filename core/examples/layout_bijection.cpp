// Do two layouts, one after the other, put each element of a matrix at an address of its own, and
// leave no address unused?

#include <sdbm/sdbm.h>

#include <iostream>

using namespace sdbm;

int main() {
  const Relation blocks = parse_relation(R"({ M[i, j] -> B[i // 8, j // 16, i % 8, j % 16] :
      0 <= i < 64 and 0 <= j < 128 })")
                              .value();
  const Relation memory = parse_relation("{ [0:8191] }").value();
  for (const char* layout : {"{ B[a, b, c, d] -> [1024a + 128b + 16c + (c + d) % 16] }",
                             "{ B[a, b, c, d] -> [1024a + 128b + 16c + (2d) % 16] }"}) {
    const Relation both = apply_range(blocks, parse_relation(layout).value()).value();
    const bool fits = is_bijective(both).value() && is_equal(image(both).value(), memory).value();
    std::cout << layout << (fits ? " is a" : " is no") << " bijection\n";
  }
}
