#include "accelerator/memory.h"

#include <pthread.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

namespace sdbm::preload {
namespace {

/// 512 KiB each, and 32 MiB in all. The table adds at most half as much.
constexpr std::size_t kPageWords = std::size_t{1} << 16;
constexpr std::size_t kMostPages = 64;
constexpr std::size_t kMostEntries = std::size_t{1} << 18;
constexpr std::size_t kMostOptions = 64;

std::uint64_t fold(std::uint64_t a, std::uint64_t b) {
  __extension__ const auto product = static_cast<unsigned __int128>(a) * b;
  return static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64);
}

/// One call for the whole page costs a third of the faults that it saves.
void fault_in([[maybe_unused]] std::uint64_t* page) {
#ifdef MADV_POPULATE_WRITE
  const int saved_errno = errno;
  const auto start = reinterpret_cast<std::uintptr_t>(page) & -std::uintptr_t(getpagesize());
  madvise(reinterpret_cast<void*>(start), kPageWords * sizeof *page, MADV_POPULATE_WRITE);
  errno = saved_errno;
#endif
}

}  // namespace

Memory& Memory::create() {
  // Not a thread_local with a destructor, since a program may call isl after those have run.
  static constinit pthread_key_t key = 0;
  static constinit pthread_once_t once = PTHREAD_ONCE_INIT;
  static constinit bool has_key = false;
  pthread_once(&once, [] {
    has_key = pthread_key_create(&key, [](void*) { delete std::exchange(current_, nullptr); }) == 0;
  });
  current_ = new Memory;
  if (has_key) pthread_setspecific(key, current_);
  return *current_;
}

std::uint64_t Memory::hash_of(Image key) {
  constexpr std::uint64_t kOdd = 0x9e3779b97f4a7c15;
  // Each pair of words is mixed apart from the others, so that the multiplications overlap.
  std::uint64_t sum = key.back();
  std::uint64_t salt = kOdd;
  for (std::size_t k = 0; k + 1 < key.size(); k += 2) {
    salt += kOdd;
    sum += fold(key[k] ^ salt, key[k + 1] ^ 0xd6e8feb86659fd93);
  }
  return fold(sum, kOdd);
}

const std::uint64_t* Memory::find(Image key, std::uint64_t hash) const {
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t index = hash & mask; slots_[index].entry != nullptr;
       index = (index + 1) & mask) {
    const auto [its_hash, entry] = slots_[index];
    if (its_hash == hash && entry[0] == key.size() &&
        std::memcmp(entry + 1, key.data(), key.size_bytes()) == 0) {
      return entry + 1 + key.size();
    }
  }
  return nullptr;
}

void Memory::keep(Image key, std::uint64_t hash, Image outcome) {
  const std::size_t words = 1 + key.size() + outcome.size();
  if (words > kPageWords) return;
  if (entries_ == kMostEntries) forget();
  if (2 * entries_ >= slots_.size()) {
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
      if (slot.entry != nullptr) enter(slot);
    }
  }
  std::uint64_t* entry = take(words);
  entry[0] = key.size();
  std::ranges::copy(outcome, std::ranges::copy(key, entry + 1).out);
  enter({hash, entry});
  ++entries_;
}

std::uint64_t* Memory::take(std::size_t words) {
  if (used_words_ + words > kPageWords) {
    used_words_ = 0;
    if (++full_pages_ == kMostPages) forget();
  }
  if (full_pages_ == pages_.size()) {
    pages_.push_back(std::make_unique_for_overwrite<std::uint64_t[]>(kPageWords));
    if (full_pages_ > 0) fault_in(pages_.back().get());
  }
  return pages_[full_pages_].get() + std::exchange(used_words_, used_words_ + words);
}

void Memory::enter(const Slot& slot) {
  const std::size_t mask = slots_.size() - 1;
  std::size_t index = slot.hash & mask;
  while (slots_[index].entry != nullptr) index = (index + 1) & mask;
  slots_[index] = slot;
}

void Memory::forget() {
  std::ranges::fill(slots_, Slot());
  entries_ = full_pages_ = used_words_ = 0;
}

std::uint64_t Memory::name_new_options(std::string_view bytes) {
  // A name is never given twice, since a call that is under way may still keep something under it.
  auto known = std::ranges::find(known_options_, bytes);
  if (known == known_options_.end()) {
    if (known_options_.size() == kMostOptions)
      first_options_name_ += std::exchange(known_options_, {}).size();
    known = known_options_.emplace(known_options_.end(), bytes);
  }
  options_ = bytes;
  options_name_ = first_options_name_ + (known - known_options_.begin());
  return options_name_;
}

}  // namespace sdbm::preload
