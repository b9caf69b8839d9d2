#pragma once

#include "accelerator/catalogue.h"
#include "accelerator/disagreement.h"
#include "accelerator/remembered.h"
#include "bridge/isl_rows.h"
#include "sdbm/options.h"

namespace sdbm::preload {

/// What the library may spend on one call: a few milliseconds. Past that, isl may as well try.
inline constexpr Options kBriefly = {.budget = 1'000'000};

template <class Cell>
struct FreeIsl {
  void operator()(isl_basic_map* map) const { isl<Cell>.isl_basic_map_free(map); }
  void operator()(RawVector* vector) const { isl<Cell>.isl_vec_free(vector); }
};
template <class Cell, class T>
using Owned = std::unique_ptr<T, FreeIsl<Cell>>;

/// A copy with the same rows and room, but no point, and only those flags that are asked for. Null
/// if isl fails.
template <class Cell>
Owned<Cell, isl_basic_map> bare_copy(isl_basic_map* map, unsigned kept_flags) {
  ImageBuffer image;
  append_rows<Cell>(image, raw(map));
  Owned<Cell, isl_basic_map> copy(new_map<Cell>(image.view().data(), raw(map)));
  if (copy) raw(copy.get()).flags = raw(map).flags & kept_flags;
  return copy;
}

/// Asks isl, on copies that have forgotten what they claim to know. True also if isl fails.
template <class Cell>
bool have_same_points(isl_basic_map* a, isl_basic_map* b) {
  const auto are_equal = [&](const auto& prepare) {
    constexpr unsigned kMeaning = RawBasicMap::kEmpty | RawBasicMap::kRational;
    const Owned<Cell, isl_basic_map> left(prepare(bare_copy<Cell>(a, kMeaning).release()));
    const Owned<Cell, isl_basic_map> right(prepare(bare_copy<Cell>(b, kMeaning).release()));
    return isl<Cell>.isl_basic_map_is_equal(left.get(), right.get()) != isl_bool_false;
  };
  // Taking the locals for dims is enough where it works, and spares isl their elimination.
  return (raw(a).locals == raw(b).locals && are_equal(isl<Cell>.isl_basic_map_underlying_set)) ||
         are_equal(std::identity());
}

/// For a self-test. Takes both.
template <class Cell>
void expect_same_points(Trial<Cell>& trial, isl_basic_map* ours, isl_basic_map* theirs) {
  const Owned<Cell, isl_basic_map> left(ours);
  const Owned<Cell, isl_basic_map> right(theirs);
  trial.expect(left && right && have_same_points<Cell>(ours, theirs));
}

/// What a call left: its result, and its argument if anybody else holds that.
template <class Cell, class Result>
struct Aftermath {
  void append_to(ImageBuffer& image) const {
    append(image, survivor);
    append(image, result);
    if constexpr (std::is_same_v<Result, isl_basic_map*>) image.push_back(result == survivor);
  }
  /// For a question, whether the set is empty.
  std::optional<bool> emptiness() const {
    if constexpr (std::is_same_v<Result, isl_bool>) return result == isl_bool_true;
    if constexpr (std::is_same_v<Result, RawVector*>) return result->size == 0;
    return std::nullopt;
  }
  bool has_failed() const {
    if constexpr (std::is_pointer_v<Result>) {
      return result == nullptr;
    } else {
      return result == isl_bool_error;
    }
  }

  static void append(ImageBuffer& image, isl_bool answer) { image.push_back(answer); }
  static void append(ImageBuffer& image, const RawVector* vector) {
    image.push_back(vector != nullptr);
    if (vector != nullptr) append_vector<Cell>(image, *vector);
  }
  static void append(ImageBuffer& image, isl_basic_map* map) {
    if (map == nullptr) return;
    image.push_back(raw(map).flags);
    append_rows<Cell>(image, raw(map));
    append(image, raw(map).point);
  }

  Result result;
  isl_basic_map* survivor;
};

/// A call on a twin of a map: one with the same rows, room, flags and point, and shared if the map
/// is. It spends none of the context's operations.
template <class Cell, class Result>
class TwinCall {
 public:
  TwinCall(isl_basic_map* map, Result (*function)(isl_basic_map*)) {
    const Uncounted<Cell> uncounted(raw(map).context);
    isl_basic_map* twin = bare_copy<Cell>(map, ~0U).release();
    if (twin == nullptr) return;
    raw(twin).point = raw(map).point;
    if (raw(twin).point != nullptr) ++raw(twin).point->references;
    raw(twin).references = raw(map).references > 1 ? 2 : 1;
    // A question leaves its argument to the caller, and the other functions take it.
    holds_ = raw(twin).references - (std::is_pointer_v<Result> ? 1 : 0);
    after_ = {function(twin), holds_ > 0 ? twin : nullptr};
  }
  TwinCall(const TwinCall&) = delete;
  TwinCall& operator=(const TwinCall&) = delete;
  ~TwinCall() {
    if constexpr (std::is_pointer_v<Result>) {
      if (after_) FreeIsl<Cell>()(after_->result);
    }
    for (; holds_ > 0; --holds_) isl<Cell>.isl_basic_map_free(after_->survivor);
  }

  /// Null if isl failed.
  const Aftermath<Cell, Result>* aftermath() const {
    return after_ && !after_->has_failed() ? &*after_ : nullptr;
  }

 private:
  std::optional<Aftermath<Cell, Result>> after_;
  int holds_ = 0;
};

/// The base of a function on one basic map. `Self::kOp` is the operation that is most like it, for
/// the cases that --verify saves. A stand-in that keeps only the points says `kAnswersFreely`, and
/// may do so only if the settings allow it.
template <class Self, class Cell, class Result>
struct MapFunction : Replaces<Self, Result(isl_basic_map*)> {
  static constexpr bool kAnswersFreely = false;

  static Result compare(Finding& finding, isl_basic_map* map) {
    if (map == nullptr || raw<Cell>(raw(map).context).stops_within(0)) return Self::original(map);
    const RawContext<Cell>& context = raw<Cell>(raw(map).context);
    const bridge::IslRows argument(isl<Cell>.access, map);
    std::optional<TwinCall<Cell, Result>> rehearsed;
    {
      const Rehearsal rehearsal(finding);
      rehearsed.emplace(map, Self::stand_in);
    }
    const After* ours = rehearsed->aftermath();
    if (!finding.answered) return Self::original(map);
    const auto disagree = [&](const After& theirs, Image our_image, Image their_image) {
      finding.disagreement =
          map_case(Self::kOp, argument.view(), theirs.emptiness(), our_image, their_image);
    };
    if (ours == nullptr) {
      const After theirs = {Self::original(map), nullptr};
      if (!theirs.has_failed()) disagree(theirs, {}, {});
      return theirs.result;
    }
    if (Self::kAnswersFreely && settings.is_equivalent) {
      // The program goes on with our result, so that later calls are those of an accelerated run.
      const bool agrees = keeps_points(*ours, map, disagree);
      return agrees ? Self::stand_in(map) : Self::original(map);
    }
    ImageBuffer image;
    ours->append_to(image);
    const std::size_t middle = image.size();
    const After theirs = {Self::original(map), ours->survivor != nullptr ? map : nullptr};
    theirs.append_to(image);
    // At its limit on operations isl may leave out the point, and still give a result.
    const bool is_whole = !theirs.has_failed() && !context.stops_within(0);
    if (is_whole && !std::ranges::equal(image.view(0, middle), image.view(middle)))
      disagree(theirs, image.view(0, middle), image.view(middle));
    return theirs.result;
  }

  /// Tries the function on each text: twice, so that a note is tried too, and then shared.
  static void try_on(Trial<Cell>& trial, std::initializer_list<const char*> texts) {
    for (const char* text : texts) {
      for (const bool is_shared : {false, false, true, true}) {
        isl_basic_map* map = trial.map(text, RawBasicMap::kFinal);
        const Owned<Cell, isl_basic_map> other_holder(is_shared ? isl<Cell>.isl_basic_map_copy(map)
                                                                : nullptr);
        const Result result = trial.template run<Self>(map);
        if constexpr (std::is_pointer_v<Result>) {
          FreeIsl<Cell>()(result);
        } else {
          isl<Cell>.isl_basic_map_free(map);
        }
      }
    }
  }

 private:
  using After = Aftermath<Cell, Result>;

  static bool keeps_points(const After& ours, isl_basic_map* map, const auto& disagree) {
    const Holding conduct(call_state.conduct, Conduct::originals);
    const Uncounted<Cell> uncounted(raw(map).context);
    const TwinCall<Cell, Result> reference(map, Self::original);
    const After* theirs = reference.aftermath();
    if (theirs == nullptr) return false;
    bool agrees = ours.emptiness() == theirs->emptiness() &&
                  (ours.survivor == nullptr || have_same_points<Cell>(ours.survivor, map));
    if constexpr (std::is_same_v<Result, isl_basic_map*>) {
      agrees = agrees && have_same_points<Cell>(ours.result, theirs->result);
    } else if constexpr (std::is_same_v<Result, RawVector*>) {
      agrees = agrees && (ours.result->size == 0 ||
                          isl<Cell>.isl_basic_map_contains(map, ours.result) != isl_bool_false);
    }
    if (agrees) return true;
    ImageBuffer image;
    ours.append_to(image);
    const std::size_t middle = image.size();
    theirs->append_to(image);
    disagree(*theirs, image.view(0, middle), image.view(middle));
    return false;
  }
};

// For self-tests. The first has a redundant row and an equality that only the integers force, the
// second a cycle of equalities, and the third no point.
inline constexpr const char* kLooseMap =
    "[n] -> { [a, b] -> [c, d, e] : 0 <= a <= b <= n and a <= n + 2 and c = b + 1 and "
    "0 <= d <= e <= 1 - d }";
inline constexpr const char* kCycleMap = "{ [a] -> [b, c] : a <= b <= c <= a and a >= 0 }";
inline constexpr const char* kEmptyMap = "{ [a] -> [b, c] : a < b < c < a }";

}  // namespace sdbm::preload
