#include <sdbm/sdbm.h>

#include <iostream>

int main() {
  const sdbm::Variable x(0), y(1);
  const sdbm::System s(2, {x % 4 == 1, x >= 0, x <= 11, x <= y});
  std::cout << "empty: " << sdbm::is_empty(s).value() << '\n';
  std::cout << sdbm::to_isl_notation(sdbm::normalize(s).value(), {"x", "y"}) << '\n';
}
