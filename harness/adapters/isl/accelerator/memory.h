#pragma once

#include <string>
#include <vector>

#include "accelerator/image.h"

namespace sdbm::preload {

/// What isl made of earlier arguments, in one thread. It holds plain words and none of isl's
/// objects, so it outlives contexts. When it is full it forgets everything.
class Memory {
 public:
  /// Throws std::bad_alloc, as the other members that add something do.
  static Memory& of_this_thread() { return current_ != nullptr ? *current_ : create(); }

  static std::uint64_t hash_of(Image key);
  /// The outcome that was kept for this key, or null. Valid until the next keep().
  const std::uint64_t* find(Image key, std::uint64_t hash) const;
  void keep(Image key, std::uint64_t hash, Image outcome);

  /// The same number for the same settings of isl's options.
  std::uint64_t name_of_options(std::string_view bytes) {
    return bytes == options_ ? options_name_ : name_new_options(bytes);
  }

  /// Where the calls that are under way build their keys, as on a stack.
  ImageBuffer scratch;

 private:
  /// An entry is the size of its key, the key and the outcome.
  struct Slot {
    std::uint64_t hash = 0;
    const std::uint64_t* entry = nullptr;
  };

  static Memory& create();
  std::uint64_t name_new_options(std::string_view bytes);
  std::uint64_t* take(std::size_t words);
  void enter(const Slot& slot);
  void forget();

  [[gnu::tls_model("initial-exec")]] static inline constinit thread_local Memory* current_ =
      nullptr;

  std::vector<Slot> slots_ = std::vector<Slot>(256);
  std::size_t entries_ = 0;
  std::vector<std::unique_ptr<std::uint64_t[]>> pages_;
  std::size_t full_pages_ = 0;
  std::size_t used_words_ = 0;  ///< Of the page after the full ones.
  std::vector<std::string> known_options_;
  std::uint64_t first_options_name_ = 0;
  std::string options_;
  std::uint64_t options_name_ = 0;
};

}  // namespace sdbm::preload
