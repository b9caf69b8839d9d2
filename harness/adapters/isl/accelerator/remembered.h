#pragma once

#include <optional>

#include "accelerator/memory.h"
#include "session/replaces.h"

// Compilers put the same question to isl again and again. isl's functions on one basic map depend
// on nothing but that map and the options, so the second time their effects can be repeated from a
// note. That is identical by construction, as long as the key holds all that isl can see and the
// note all that it did: to the result, and to the argument if others hold it too.

namespace sdbm::preload {

/// What a function can see of the point that its argument has cached.
enum class PointUse : std::uint8_t { presence, value };

/// Whether isl would take the map as it is for a set without parameters, names and divisions.
template <class Cell>
bool is_plain_set(const RawBasicMap& map) {
  auto* space = reinterpret_cast<isl_space*>(map.space);
  return map.space->parameters + map.space->inputs + map.locals == 0 &&
         isl<Cell>.isl_space_is_named_or_nested(space, isl_dim_in) == isl_bool_false &&
         isl<Cell>.isl_space_is_named_or_nested(space, isl_dim_out) == isl_bool_false;
}

/// One call of a function on a basic map. One that gives an isl_bool leaves the map to its caller,
/// and those that give a map or a vector take it.
template <class Cell, class Result>
class RememberedCall {
 public:
  /// `function` is any address that belongs to it alone.
  RememberedCall(const void* function, isl_basic_map* argument, PointUse point_use)
      : argument_(argument),
        context_(raw(argument).context),
        space_(raw(argument).space),
        point_(raw(argument).point),
        survives_(kKeepsArgument || raw(argument).references > 1),
        point_use_(point_use) {
    write_key(function);
  }
  RememberedCall(const RememberedCall&) = delete;
  RememberedCall& operator=(const RememberedCall&) = delete;
  ~RememberedCall() { scratch_.resize(key_begin_); }

  /// None, with nothing changed, if isl has to do the work.
  std::optional<Result> repeat() {
    const std::uint64_t* note = memory_.find(key(), hash_);
    if (note == nullptr) return std::nullopt;
    // Charging what the first call cost keeps a limit on operations close to where isl has it.
    const auto [operations, answer] = std::pair(note[0], note[1]);
    if (raw<Cell>(context_).stops_within(operations)) return std::nullopt;
    const std::optional<Result> result = carry_out(answer, note + 2);
    if (result) raw<Cell>(context_).operations += operations;
    return result;
  }

  /// Calls `work`, and takes a note unless isl reports anything.
  template <class Work>
  Result run(const Work& work) noexcept {
    RawContext<Cell>& context = raw<Cell>(context_);
    const unsigned long operations_before = context.operations;
    const isl_error error_before = std::exchange(context.error, isl_error_none);
    // So that no new point can get its address. A function that reads the point must not find it
    // shared, so there it is known by its value.
    RawVector* held = point_use_ == PointUse::presence ? point_ : nullptr;
    if (held != nullptr) ++held->references;
    const Result result = work();
    if (context.error == isl_error_none) {
      context.error = error_before;
      try {
        take_note(result, held, context.operations - operations_before);
      } catch (const std::bad_alloc&) {
        // Then it is not remembered.
      }
    }
    if (held != nullptr) isl<Cell>.isl_vec_free(held);
    return result;
  }

 private:
  static constexpr bool kKeepsArgument = std::is_same_v<Result, isl_bool>;
  static constexpr bool kGivesMap = std::is_same_v<Result, isl_basic_map*>;

  /// The start of a note on a map. The images of its rows and its point follow, if they are new.
  struct State {
    enum class Point : std::uint16_t { none, as_before, fresh };

    std::uint32_t flags;
    Point point;
    std::uint16_t row_words;  ///< 0 if they are the argument's.
  };
  struct NotedMap {
    State state;
    const std::uint64_t* rows;
    const std::uint64_t* point;
    const std::uint64_t* end;
  };

  Image key() const { return scratch_.view(key_begin_, key_end_); }
  Image argument_rows() const { return scratch_.view(rows_begin_, rows_end_); }

  void write_key(const void* function) {
    const RawBasicMap& map = raw(argument_);
    const std::string_view options = {static_cast<const char*>(raw<Cell>(context_).options),
                                      isl<Cell>.option_bytes};
    const auto pair = [](std::uint64_t high, std::uint64_t low) { return high << 32 | low; };
    const unsigned circumstances = unsigned{survives_} | unsigned{point_ != nullptr} << 1U |
                                   unsigned{is_plain_set<Cell>(map)} << 2U;
    scratch_.push_back(reinterpret_cast<std::uintptr_t>(function));
    scratch_.push_back(pair(memory_.name_of_options(options), isl<Cell>.serial));
    scratch_.push_back(pair(map.flags << 3U | circumstances, space_->parameters));
    scratch_.push_back(pair(space_->inputs, space_->outputs));
    rows_begin_ = scratch_.size();
    append_rows<Cell>(scratch_, map);
    rows_end_ = scratch_.size();
    if (point_use_ == PointUse::value && point_ != nullptr) append_vector<Cell>(scratch_, *point_);
    key_end_ = scratch_.size();
    hash_ = Memory::hash_of(key());
  }

  void take_note(Result result, const RawVector* held, unsigned long operations) {
    scratch_.resize(key_end_);
    scratch_.push_back(operations);
    bool is_repeatable = true;
    if constexpr (kKeepsArgument) {
      scratch_.push_back(result);
      is_repeatable = result != isl_bool_error;
    } else {
      is_repeatable = result != nullptr;
      scratch_.push_back(survives_ && static_cast<void*>(result) == argument_);
    }
    const bool gives_argument = !kKeepsArgument && scratch_[key_end_ + 1] != 0;
    if (is_repeatable && survives_) {
      is_repeatable = MapShape::read(argument_rows().data()).fits_exactly(raw(argument_)) &&
                      note_map(raw(argument_), held);
    }
    if constexpr (kGivesMap) {
      if (is_repeatable && !gives_argument) is_repeatable = note_map(raw(result), held);
    } else if constexpr (!kKeepsArgument) {
      if (is_repeatable) append_vector<Cell>(scratch_, *result);
      is_repeatable &= result != held;
    }
    if (is_repeatable) memory_.keep(key(), hash_, scratch_.view(key_end_));
  }

  /// False if the map's state cannot be noted.
  bool note_map(const RawBasicMap& map, const RawVector* held) {
    const std::size_t start = scratch_.size();
    scratch_.push_back(0);
    append_rows<Cell>(scratch_, map);
    if (std::ranges::equal(scratch_.view(start + 1), argument_rows())) scratch_.resize(start + 1);
    const std::size_t row_words = scratch_.size() - start - 1;
    if (map.space != space_ || row_words > UINT16_MAX) return false;
    using Point = typename State::Point;
    Point point = map.point == nullptr ? Point::none : Point::fresh;
    if (held != nullptr && map.point == held) point = Point::as_before;
    if (point == Point::fresh) append_vector<Cell>(scratch_, *map.point);
    const State state = {map.flags, point, static_cast<std::uint16_t>(row_words)};
    scratch_[start] = std::bit_cast<std::uint64_t>(state);
    return true;
  }

  NotedMap read_note(const std::uint64_t* note) const {
    const auto state = std::bit_cast<State>(*note++);
    const std::uint64_t* point = note + state.row_words;
    return {state, state.row_words != 0 ? note : argument_rows().data(), point,
            state.point == State::Point::fresh ? point + 2 + point[1] : point};
  }

  /// False if isl fails.
  bool make_point(const NotedMap& noted, RawVector*& point) const {
    if (noted.state.point == State::Point::fresh) {
      point = new_vector<Cell>(noted.point, context_);
      return point != nullptr;
    }
    if (noted.state.point == State::Point::as_before) {
      point = point_;
      ++point->references;
    }
    return true;
  }

  static void set_state(RawBasicMap& map, const NotedMap& noted, RawVector* point) {
    map.flags = noted.state.flags;
    if (RawVector* old = std::exchange(map.point, point)) isl<Cell>.isl_vec_free(old);
  }

  /// Makes all new objects first, since another thread may abort the context at any time.
  std::optional<Result> carry_out(std::uint64_t answer, const std::uint64_t* note) {
    const Uncounted<Cell> uncounted(context_);
    std::optional<NotedMap> of_argument;
    if (survives_) {
      of_argument = read_note(note);
      note = of_argument->end;
    }
    bool gives_argument = kGivesMap && answer != 0;
    if (kGivesMap && !survives_ &&
        MapShape::read(read_note(note).rows).fits_exactly(raw(argument_))) {
      of_argument = read_note(note);
      gives_argument = true;
    }
    RawVector* point = nullptr;
    if (of_argument && !make_point(*of_argument, point)) return std::nullopt;
    const std::optional<Result> result = make_result(answer, gives_argument, note);
    if (!result) {
      isl<Cell>.isl_vec_free(point);
      return std::nullopt;
    }
    if (of_argument) {
      if (of_argument->state.row_words != 0) write_rows<Cell>(of_argument->rows, raw(argument_));
      set_state(raw(argument_), *of_argument, point);
    }
    if (!kKeepsArgument && !gives_argument) isl<Cell>.isl_basic_map_free(argument_);
    return result;
  }

  std::optional<Result> make_result(std::uint64_t answer, bool gives_argument,
                                    const std::uint64_t* note) const {
    if constexpr (kKeepsArgument) {
      return static_cast<isl_bool>(answer);
    } else if constexpr (kGivesMap) {
      if (gives_argument) return argument_;
      const NotedMap noted = read_note(note);
      isl_basic_map* map = new_map<Cell>(noted.rows, raw(argument_));
      RawVector* point = nullptr;
      if (map == nullptr || !make_point(noted, point)) {
        isl<Cell>.isl_basic_map_free(map);
        return std::nullopt;
      }
      set_state(raw(map), noted, point);
      return map;
    } else {
      RawVector* vector = new_vector<Cell>(note, context_);
      return vector != nullptr ? std::optional(vector) : std::nullopt;
    }
  }

  Memory& memory_ = Memory::of_this_thread();
  ImageBuffer& scratch_ = memory_.scratch;
  isl_basic_map* argument_;
  isl_ctx* context_;
  const bridge::RawSpace* space_;
  RawVector* point_;
  bool survives_;
  PointUse point_use_;
  std::size_t key_begin_ = scratch_.size();
  std::size_t rows_begin_ = 0;
  std::size_t rows_end_ = 0;
  std::size_t key_end_ = 0;
  std::uint64_t hash_ = 0;
};

/// Repeats what `work` did to an equal argument before, or else calls it. It must do the same for
/// the same argument.
template <class Cell, class Function, class Work>
auto remember(isl_basic_map* map, PointUse point_use, const Work& work) {
  using Result = decltype(work());
  if (map == nullptr || raw(map).dims() + raw(map).room_for_locals > kMostImageColumns)
    return work();
  try {
    RememberedCall<Cell, Result> call(&Function::original, map, point_use);
    const std::optional<Result> repeated = call.repeat();
    return repeated ? *repeated : call.run(work);
  } catch (const std::bad_alloc&) {
    return work();
  }
}

template <class Cell, class Function>
auto remember(isl_basic_map* map, PointUse point_use) {
  return remember<Cell, Function>(map, point_use, [map] { return Function::ask_original(map); });
}

}  // namespace sdbm::preload
