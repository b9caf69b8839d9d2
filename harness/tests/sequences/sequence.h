#pragma once

#include <isl/map.h>
#include <isl/set.h>

#include <array>
#include <span>

#include "draw.h"

namespace sdbm::sequences {

/// The objects that a sequence works on, and what its current step prints. Objects stay in the pool
/// while steps work on them, so that isl's changes to shared ones show later.
class Sequence {
 public:
  Sequence(isl_ctx* own_context, Draw& choices) : context(own_context), draw(choices) {}
  Sequence(const Sequence&) = delete;
  Sequence& operator=(const Sequence&) = delete;
  ~Sequence();

  // Each gives a reference that the caller owns: mostly a shared one, and sometimes the only one.
  isl_set* set();
  isl_map* map();
  isl_basic_set* basic_set();
  isl_basic_map* basic_map();

  // Each takes the object, prints it, and puts it into the pool if it fits there.
  void keep(isl_set* set);
  void keep(isl_map* map);
  void keep(isl_basic_set* set) { keep(isl_set_from_basic_set(set)); }
  void keep(isl_basic_map* map) { keep(isl_map_from_basic_map(map)); }

  /// Takes the text.
  void print(char* text);
  void print(long number) { output += ' ' + std::to_string(number); }
  /// With a point of each object, which shows what isl has cached.
  void print_pool();

  isl_ctx* const context;
  Draw& draw;
  std::string output;

 private:
  std::array<isl_set*, 3> sets_ = {};
  std::array<isl_map*, 2> maps_ = {};
};

struct Step {
  const char* name;
  void (*run)(Sequence&);
};

std::span<const Step> steps();

}  // namespace sdbm::sequences
