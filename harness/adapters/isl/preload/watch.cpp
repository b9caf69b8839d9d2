// Notices each copy of isl as it is loaded, and has its first context start take_up().

#include <array>
#include <atomic>
#include <cerrno>
#include <thread>

#include "preload/isl_copy.h"
#include "preload/redirect.h"
#include "session/raised.h"

namespace sdbm::preload {
namespace {

constexpr const char* kAllocate = "isl_ctx_alloc";
constexpr const char* kAllocateWithOptions = "isl_ctx_alloc_with_options";

struct WatchedCopy {
  enum class State : std::uint8_t { fresh, being_taken_up, done };

  std::atomic<std::uint64_t> serial = 0;  ///< 0 while the place is free.
  ElfObject object;
  decltype(&isl_ctx_alloc) allocate = nullptr;
  decltype(&isl_ctx_alloc_with_options) allocate_with_options = nullptr;
  std::atomic<State> state = State::fresh;
  std::atomic<int> patience_ms = 0;
};

/// What the dynamic linker had done when the objects were last looked at.
struct Progress {
  std::uint64_t loads = 0;
  std::uint64_t unloads = 0;
  std::size_t objects = 0;
};

// All of it is constinit, since other libraries start before this one does.
constinit std::array<WatchedCopy, kMostCopies> copies;
constinit Progress progress;
constinit std::size_t permanent_objects = 0;
constinit std::uint64_t latest_serial = 0;
[[gnu::tls_model("initial-exec")]] constinit thread_local bool is_taking_up = false;

/// A copy that is loaded after a global one makes its inner calls to that. Its own functions then
/// work on the other's objects, and only the program knows which of them are safe.
bool calls_another_copy(const ElfObject& copy) {
  // Making a context has used this link, if there is one.
  const void* target = copy.linked_address("isl_hash_table_init");
  return target != nullptr && !copy.contains(target);
}

void after_new_context(std::size_t place) {
  using State = WatchedCopy::State;
  WatchedCopy& copy = copies[place];
  if (copy.state == State::done || is_taking_up) return;
  const int saved_errno = errno;
  State expected = State::fresh;
  if (copy.state.compare_exchange_strong(expected, State::being_taken_up)) {
    const Raised taking_up(is_taking_up);
    try {
      if (!calls_another_copy(copy.object))
        take_up(IslCopy(copy.object, place, copy.serial, permanent_objects));
    } catch (const std::exception&) {
      // Out of memory. The program goes on with isl alone.
    }
    copy.state = State::done;
  }
  // Not for ever: the other thread may need a lock that this one holds, or was lost in a fork.
  for (; copy.state != State::done && copy.patience_ms > 0; --copy.patience_ms)
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  errno = saved_errno;
}

template <std::size_t kPlace>
isl_ctx* allocate() {
  isl_ctx* context = copies[kPlace].allocate();
  if (context != nullptr) after_new_context(kPlace);
  return context;
}

template <std::size_t kPlace>
isl_ctx* allocate_with_options(isl_args* description, void* options) {
  isl_ctx* context = copies[kPlace].allocate_with_options(description, options);
  if (context != nullptr) after_new_context(kPlace);
  return context;
}

template <std::size_t... kPlaces>
std::array<Redirection, 2> triggers_for(std::size_t place, std::index_sequence<kPlaces...>) {
  constexpr std::array kPlain = {allocate<kPlaces>...};
  constexpr std::array kWithOptions = {allocate_with_options<kPlaces>...};
  return {{{kAllocate, reinterpret_cast<void*>(kPlain[place])},
           {kAllocateWithOptions, reinterpret_cast<void*>(kWithOptions[place])}}};
}

void watch(const ElfObject& object) {
  const auto free = std::ranges::find_if(copies, [](auto& copy) { return copy.serial == 0; });
  if (free == copies.end() || object.address_of(kAllocate) == nullptr) return;
  free->object = object;
  free->allocate = reinterpret_cast<decltype(free->allocate)>(object.address_of(kAllocate));
  free->allocate_with_options = reinterpret_cast<decltype(free->allocate_with_options)>(
      object.address_of(kAllocateWithOptions));
  free->state = WatchedCopy::State::fresh;
  free->patience_ms = 5000;
  free->serial = ++latest_serial;
  redirect_exports(object,
                   triggers_for(free - copies.begin(), std::make_index_sequence<kMostCopies>()));
}

/// A copy that was unloaded and loaded again may have the same address, but has no trigger.
bool is_watched_as(const ElfObject& object, const WatchedCopy& copy) {
  return copy.serial != 0 && object.base() == copy.object.base() &&
         !object.contains(object.address_of(kAllocate));
}

/// The dynamic linker starts one library at a time, so this needs no lock.
void look_for_new_copies() {
  const Progress before = progress;
  std::vector<ElfObject> found;
  std::array<bool, kMostCopies> is_present = {};
  std::size_t count = 0;
  for_each_loaded_object([&](const dl_phdr_info& info) {
    progress = {info.dlpi_adds, info.dlpi_subs, std::max(++count, before.objects)};
    const bool is_only_longer = progress.unloads == before.unloads;
    if (is_only_longer && count <= before.objects) return progress.loads != before.loads;
    progress.objects = count;
    const ElfObject object(info);
    if (!is_isl(object)) return true;
    const auto known = std::ranges::find_if(copies, std::bind_front(is_watched_as, object));
    if (known != copies.end()) {
      is_present[known - copies.begin()] = true;
    } else {
      found.push_back(object);
    }
    return true;
  });
  if (permanent_objects == 0) permanent_objects = progress.objects;
  for (std::size_t place = 0; place < kMostCopies; ++place) {
    if (progress.unloads != before.unloads && !is_present[place]) copies[place].serial = 0;
  }
  for (const ElfObject& object : found) watch(object);
}

[[gnu::constructor]] void notice_libraries() {
  const int saved_errno = errno;
  try {
    look_for_new_copies();
  } catch (const std::bad_alloc&) {
    // The program goes on with isl alone.
  }
  errno = saved_errno;
}

}  // namespace

bool is_still_loaded(std::uint64_t serial) {
  return std::ranges::any_of(copies, [serial](auto& copy) { return copy.serial == serial; });
}

}  // namespace sdbm::preload

/// The start-up code of every shared library calls this profiling hook if anybody defines it, after
/// the library is linked and before its constructors run. Unlike a wrapper around dlopen, it does
/// not change where libraries are searched for.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" void __gmon_start__() { sdbm::preload::notice_libraries(); }
