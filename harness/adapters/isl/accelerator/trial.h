#pragma once

#include <initializer_list>
#include <map>
#include <string_view>
#include <vector>

#include "accelerator/image.h"
#include "session/replaces.h"

namespace sdbm::preload {

/// For Trial::cells(): a number of two limbs.
inline constexpr std::int64_t kLong = kNoWord;

/// Tries a replaced function on a copy of isl, before any call of the program goes to it. It makes
/// the arguments, and keeps the score.
template <class Cell>
class Trial {
 public:
  Trial() : context_(isl<Cell>.access.api.isl_ctx_alloc()) { require(context_); }
  Trial(const Trial&) = delete;
  Trial& operator=(const Trial&) = delete;
  ~Trial() {
    for (RawVector* vector : vectors_) isl<Cell>.isl_vec_free(vector);
    for (const auto& [text, map] : maps_) isl<Cell>.isl_basic_map_free(map);
    isl<Cell>.access.api.isl_ctx_free(context_);
  }

  isl_ctx* context() const { return context_; }

  /// They live as long as the trial.
  Cell* cells(std::initializer_list<std::int64_t> values) {
    vectors_.push_back(require(isl<Cell>.isl_vec_alloc(context_, values.size())));
    Cell* const first = static_cast<Cell*>(vectors_.back()->cells);
    Cell* next = first;
    for (const std::int64_t value : values) {
      constexpr std::array<std::uint64_t, 2> kLimbs = {6, 12};
      if (value == kLong) {
        store_long(*next, true, kLimbs);
      } else {
        store(*next, value);
      }
      ++next;
    }
    return first;
  }

  /// The caller's to free. It has no cached point, and no flag but those given.
  isl_basic_map* map(const char* text, unsigned flags = 0) {
    isl_basic_map*& parsed = maps_[text];
    if (parsed == nullptr)
      parsed = require(isl<Cell>.access.api.isl_basic_map_read_from_str(context_, text));
    ImageBuffer image;
    append_rows<Cell>(image, raw(parsed));
    isl_basic_map* copy = require(new_map<Cell>(image.view().data(), raw(parsed)));
    raw(copy).flags = flags;
    return copy;
  }

  /// Compares the stand-in with the original on these arguments.
  template <class Function, class... Arguments>
  auto run(Arguments... arguments) {
    struct Scored {
      ~Scored() {
        trial.has_answered_ |= finding.answered;
        trial.has_failed_ |= finding.disagreement.has_value();
      }
      Trial& trial;
      Finding finding = {};
    } call = {*this};
    return Function::compare(call.finding, arguments...);
  }

  /// For what must hold before the function can be tried at all. Gives the condition.
  bool expect(bool condition) {
    has_failed_ |= !condition;
    return condition;
  }

  /// Whether, since the last verdict, a stand-in has answered and none has disagreed.
  bool verdict() {
    const bool has_answered = std::exchange(has_answered_, false);
    return !std::exchange(has_failed_, false) && has_answered;
  }

 private:
  template <class T>
  static T* require(T* object) {
    if (object == nullptr) throw std::bad_alloc();
    return object;
  }

  isl_ctx* context_;
  std::vector<RawVector*> vectors_;
  std::map<std::string_view, isl_basic_map*> maps_;
  bool has_answered_ = false;
  bool has_failed_ = false;
};

}  // namespace sdbm::preload
