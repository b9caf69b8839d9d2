#pragma once

#include <cstdint>
#include <random>
#include <string>
#include <vector>

namespace sdbm::sequences {

/// The random choices of one sequence. All of its sets have one space, and all of its maps go from
/// that to itself, so that any call fits any of them.
class Draw {
 public:
  explicit Draw(std::uint64_t seed);

  /// From 0 to `count` - 1.
  int below(int count) { return static_cast<int>(engine_() % static_cast<unsigned>(count)); }
  int between(int least, int most) { return least + below(most - least + 1); }
  bool one_in(int count) { return below(count) == 0; }

  int dims() const { return dims_; }
  /// In isl notation.
  std::string set();
  std::string map();
  std::string objective();

 private:
  using Names = std::vector<std::string>;

  Names names(const char* letters) const;
  std::string tuple(const Names& names) const;
  std::string header() const { return has_parameter_ ? "[n] -> { " : "{ "; }
  std::string number();
  std::string expression(const Names& names);
  std::string constraint(const Names& names);
  std::string condition(Names names);

  std::mt19937_64 engine_;
  int dims_ = between(1, 3);
  bool has_parameter_ = one_in(2);
  /// isl treats a set without a name, parameters and divisions in a way of its own.
  bool has_name_ = one_in(2);
  bool has_long_numbers_ = one_in(12);
  bool is_rational_ = one_in(40);
};

}  // namespace sdbm::sequences
