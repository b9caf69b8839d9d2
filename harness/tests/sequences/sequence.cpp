#include "sequence.h"

#include <isl/point.h>
#include <isl/space.h>

#include <cstdlib>
#include <utility>

namespace sdbm::sequences {
namespace {

/// Larger results would make later steps slow.
constexpr std::size_t kLongestKept = 500;
/// At drawing an object that is not plainly empty.
constexpr int kMostTries = 3;

}  // namespace

Sequence::~Sequence() {
  for (isl_set* set : sets_) isl_set_free(set);
  for (isl_map* map : maps_) isl_map_free(map);
}

isl_set* Sequence::set() {
  isl_set*& place = sets_[draw.below(sets_.size())];
  for (int tries = place == nullptr ? kMostTries : 0; tries > 0; --tries) {
    isl_set_free(std::exchange(place, isl_set_read_from_str(context, draw.set().c_str())));
    if (isl_set_plain_is_empty(place) != isl_bool_true) break;
  }
  return draw.one_in(6) ? std::exchange(place, nullptr) : isl_set_copy(place);
}

isl_map* Sequence::map() {
  isl_map*& place = maps_[draw.below(maps_.size())];
  for (int tries = place == nullptr ? kMostTries : 0; tries > 0; --tries) {
    isl_map_free(std::exchange(place, isl_map_read_from_str(context, draw.map().c_str())));
    if (isl_map_plain_is_empty(place) != isl_bool_true) break;
  }
  return draw.one_in(6) ? std::exchange(place, nullptr) : isl_map_copy(place);
}

isl_basic_set* Sequence::basic_set() {
  isl_set* whole = set();
  isl_basic_set_list* parts = isl_set_get_basic_set_list(whole);
  const int count = isl_basic_set_list_size(parts);
  isl_basic_set* part = count > 0 ? isl_basic_set_list_get_at(parts, draw.below(count))
                                  : isl_basic_set_universe(isl_set_get_space(whole));
  isl_basic_set_list_free(parts);
  isl_set_free(whole);
  return part;
}

isl_basic_map* Sequence::basic_map() {
  isl_map* whole = map();
  isl_basic_map_list* parts = isl_map_get_basic_map_list(whole);
  const int count = isl_basic_map_list_size(parts);
  isl_basic_map* part = count > 0 ? isl_basic_map_list_get_at(parts, draw.below(count))
                                  : isl_basic_map_universe(isl_map_get_space(whole));
  isl_basic_map_list_free(parts);
  isl_map_free(whole);
  return part;
}

void Sequence::keep(isl_set* set) {
  const std::size_t before = output.size();
  print(isl_set_to_str(set));
  print(isl_set_plain_is_empty(set));
  print(isl_set_involves_locals(set));
  const bool fits =
      output.size() - before <= kLongestKept && isl_set_plain_is_empty(set) == isl_bool_false;
  isl_set_free(fits ? std::exchange(sets_[draw.below(sets_.size())], set) : set);
}

void Sequence::keep(isl_map* map) {
  const std::size_t before = output.size();
  print(isl_map_to_str(map));
  print(isl_map_plain_is_empty(map));
  const bool fits =
      output.size() - before <= kLongestKept && isl_map_plain_is_empty(map) == isl_bool_false;
  isl_map_free(fits ? std::exchange(maps_[draw.below(maps_.size())], map) : map);
}

void Sequence::print(char* text) {
  output += ' ';
  for (const char* letter = text != nullptr ? text : "null"; *letter != '\0'; ++letter)
    output += *letter == '\n' ? ' ' : *letter;
  std::free(text);
}

void Sequence::print_pool() {
  const auto print_with_point = [this](isl_set* set) {
    print(isl_set_to_str(set));
    isl_point* point = isl_set_sample_point(set);
    print(isl_point_to_str(point));
    isl_point_free(point);
  };
  for (isl_set* set : sets_) {
    if (set != nullptr) print_with_point(isl_set_copy(set));
  }
  for (isl_map* map : maps_) {
    if (map != nullptr) print_with_point(isl_map_wrap(isl_map_copy(map)));
  }
}

}  // namespace sdbm::sequences
