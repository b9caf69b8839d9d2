#pragma once

#include <utility>

namespace sdbm::detail {

/// A pool of one thread, which release_scratch_memory() and the thread's end empty.
struct ScratchPool {
  void (*empty)() = nullptr;  ///< Null until the pool is on the thread's list.
  ScratchPool* next = nullptr;
};
void enlist(ScratchPool& pool, void (*empty)());

/// Set once the thread's pools have been emptied for its end. A destructor may still ask a
/// question.
inline constinit thread_local bool thread_is_ending = false;

/// Lends an object from a pool of this thread's, so that it keeps its memory from one use to the
/// next. It is as the last borrower left it. A function that is entered again gets another.
///
///     const Borrowed<Buffer<Node>> places;
///     places->clear();
template <class T>
class Borrowed {
 public:
  Borrowed() : item_(idle_ != nullptr ? std::exchange(idle_, idle_->next) : make()) {}
  Borrowed(Borrowed&& other) noexcept : item_(std::exchange(other.item_, nullptr)) {}
  Borrowed& operator=(Borrowed&& other) noexcept {
    std::swap(item_, other.item_);
    return *this;
  }
  ~Borrowed() {
    if (item_ != nullptr) item_->next = std::exchange(idle_, item_);
  }

  T& operator*() const { return item_->value; }
  T* operator->() const { return &item_->value; }

 private:
  struct Item {
    T value;
    Item* next = nullptr;
  };

  [[gnu::noinline]] static Item* make() {
    if (pool_.empty == nullptr) {
      enlist(pool_, [] {
        while (idle_ != nullptr) delete std::exchange(idle_, idle_->next);
      });
    }
    return new Item();
  }

  // Neither has a destructor, so a query from another destructor still finds them valid.
  static inline constinit thread_local Item* idle_ = nullptr;
  static inline constinit thread_local ScratchPool pool_;

  Item* item_;
};

}  // namespace sdbm::detail
