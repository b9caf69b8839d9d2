// isl keeps twenty blocks of integers for reuse, searches them at each request, and otherwise
// initializes and clears every integer. Here each context has shelves of them, by size.
//
// No block counts against a limit on operations. isl counts one only if its twenty have none to
// offer, and skipping any work changes which twenty those are. So only this way is the limit never
// reached sooner than without the accelerator.

#include <cstring>
#include <new>

#include "accelerator/catalogue.h"
#include "accelerator/disagreement.h"

namespace sdbm::preload {
namespace {

template <class Cell>
class Shelves {
 public:
  using Block = RawBlock<Cell>;
  static constexpr std::size_t kLargest = std::size_t{1} << 16;

  /// The least size of a shelf that holds so many cells. There are four for each power of two.
  static std::size_t round_up(std::size_t cells) {
    const std::size_t step = std::size_t{1} << log_step(cells - 1);
    return (cells + step - 1) & -step;
  }

  /// For a size from round_up(). It has no cells if the shelf is empty.
  Block take(std::size_t size) {
    const std::size_t shelf = shelf_of(size);
    if (counts_[shelf] == 0) return {};
    const Block block = blocks_[shelf][--counts_[shelf]];
    cells_ -= block.size;
    return block;
  }

  /// False if there is no room for it.
  bool put(const Block& block) {
    if (block.size < kSmallest || block.size > kLargest || cells_ + block.size > kMostCells)
      return false;
    const std::size_t shelf = shelf_of(block.size);
    if (counts_[shelf] == kBlocksPerShelf) return false;
    blocks_[shelf][counts_[shelf]++] = block;
    cells_ += block.size;
    return true;
  }

  template <class Visit>
  void for_each(const Visit& visit) const {
    for (std::size_t shelf = 0; shelf < kShelves; ++shelf)
      std::for_each_n(blocks_[shelf].begin(), counts_[shelf], visit);
  }

 private:
  static constexpr std::size_t kSmallest = 4;
  static constexpr std::size_t kShelves = 53;
  static constexpr std::size_t kBlocksPerShelf = 255;
  static constexpr std::size_t kMostCells = std::size_t{1} << 17;

  static int log_step(std::size_t size) { return static_cast<int>(std::bit_width(size | 16)) - 3; }
  /// The last one whose size is at most this.
  static std::size_t shelf_of(std::size_t size) {
    return 4 * (log_step(size) - 2) + (size >> log_step(size));
  }

  std::array<std::uint8_t, kShelves> counts_ = {};
  std::size_t cells_ = 0;
  std::array<std::array<Block, kBlocksPerShelf>, kShelves> blocks_;
};

/// The shelves hang in the last of the context's twenty places, which is kept free for them.
template <class Cell>
class ContextShelves {
 public:
  /// Null if there are none, and none can be made.
  static Shelves<Cell>* of(isl_ctx* context) {
    const RawBlock<Cell>& place = raw<Cell>(context).spare_blocks.back();
    if (place.size == mark()) [[likely]]
      return reinterpret_cast<Shelves<Cell>*>(place.cells);
    return hang_up(context);
  }
  static std::unique_ptr<Shelves<Cell>> take_down(isl_ctx* context) {
    RawBlock<Cell>& place = raw<Cell>(context).spare_blocks.back();
    if (place.size != mark()) return nullptr;
    return std::unique_ptr<Shelves<Cell>>(
        reinterpret_cast<Shelves<Cell>*>(std::exchange(place, {}).cells));
  }
  static void give_to_isl(isl_ctx* context, RawBlock<Cell> block) {
    const RawContext<Cell>& fields = raw<Cell>(context);
    if (fields.spare_block_count + 1 >= std::ssize(fields.spare_blocks))
      isl<Cell>.isl_blk_clear_cache(context);
    isl<Cell>.isl_blk_free(context, block);
  }

 private:
  /// No block is so large, and another accelerator in the same process has another mark.
  static std::size_t mark() { return ~reinterpret_cast<std::uintptr_t>(&isl<Cell>); }

  [[gnu::noinline]] static Shelves<Cell>* hang_up(isl_ctx* context) {
    isl<Cell>.isl_blk_clear_cache(context);
    auto* shelves = new (std::nothrow) Shelves<Cell>;
    if (shelves != nullptr)
      raw<Cell>(context).spare_blocks.back() = {mark(), reinterpret_cast<Cell*>(shelves)};
    return shelves;
  }
};

/// isl promises only enough memory, so there is no more to compare.
void check_at_least(Finding& finding, std::uint64_t size, std::uint64_t wanted) {
  if (size < wanted) finding.disagreement = unequal_images_case({&size, 1}, {&wanted, 1});
}

template <class Cell>
struct Allocate : Replaces<Allocate<Cell>, RawBlock<Cell>(isl_ctx*, std::size_t)> {
  static constexpr const char* kName = "isl_blk_alloc";
  static constexpr bool kIsBrief = true;

  static RawBlock<Cell> stand_in(isl_ctx* context, std::size_t size) {
    if (size == 0) return {};
    Shelves<Cell>* shelves = ContextShelves<Cell>::of(context);
    if (shelves != nullptr && size <= Shelves<Cell>::kLargest) {
      size = Shelves<Cell>::round_up(size);
      const RawBlock<Cell> block = shelves->take(size);
      if (block.cells != nullptr) return block;
    }
    const Uncounted<Cell> uncounted(context);
    return Allocate::ask_original(context, size);
  }
  static RawBlock<Cell> compare(Finding& finding, isl_ctx* context, std::size_t size) {
    const Rehearsal rehearsal(finding);
    const RawBlock<Cell> block = stand_in(context, size);
    check_at_least(finding, block.size, size);
    return block;
  }
  static void self_test(Trial<Cell>& trial) {
    for (const std::size_t size : {5, 7, 33}) {
      const RawBlock<Cell> block = trial.template run<Allocate>(trial.context(), size);
      Shelves<Cell>* shelves = ContextShelves<Cell>::of(trial.context());
      trial.expect(shelves != nullptr && shelves->put(block));
    }
  }
};

template <class Cell>
struct Extend : Replaces<Extend<Cell>, RawBlock<Cell>(isl_ctx*, RawBlock<Cell>, std::size_t)> {
  static constexpr const char* kName = "isl_blk_extend";
  static constexpr bool kIsBrief = true;

  static RawBlock<Cell> stand_in(isl_ctx* context, RawBlock<Cell> block, std::size_t size) {
    if (block.size >= size) return block;
    if (block.size == 0) return Allocate<Cell>::stand_in(context, size);
    const Uncounted<Cell> uncounted(context);
    return Extend::ask_original(context, block, Shelves<Cell>::round_up(size));
  }
  static RawBlock<Cell> compare(Finding& finding, isl_ctx* context, RawBlock<Cell> block,
                                std::size_t size) {
    const Rehearsal rehearsal(finding);
    block = stand_in(context, block, size);
    check_at_least(finding, block.size, size);
    return block;
  }
  static void self_test(Trial<Cell>& trial) {
    RawBlock<Cell> block = trial.template run<Extend>(trial.context(), RawBlock<Cell>(), 2);
    if (!trial.expect(block.cells != nullptr)) return;
    store(block.cells[1], 7);
    for (const std::size_t size : {50, 3})
      block = trial.template run<Extend>(trial.context(), block, size);
    trial.expect(block.cells != nullptr && block.cells[1].word() == 7);
    ContextShelves<Cell>::give_to_isl(trial.context(), block);
  }
};

template <class Cell>
struct Release : Replaces<Release<Cell>, void(isl_ctx*, RawBlock<Cell>)> {
  static constexpr const char* kName = "isl_blk_free";
  static constexpr bool kIsBrief = true;

  static void stand_in(isl_ctx* context, RawBlock<Cell> block) {
    if (block.cells == nullptr) return;
    Shelves<Cell>* shelves = ContextShelves<Cell>::of(context);
    if (shelves != nullptr && shelves->put(block)) return;
    call_state.asked_original = true;
    ContextShelves<Cell>::give_to_isl(context, block);
  }
  static void compare(Finding& finding, isl_ctx* context, RawBlock<Cell> block) {
    const Rehearsal rehearsal(finding);
    stand_in(context, block);
  }
  static void self_test(Trial<Cell>& trial) {
    const RawBlock<Cell> block = Allocate<Cell>::stand_in(trial.context(), 100);
    trial.template run<Release>(trial.context(), block);
    trial.expect(Allocate<Cell>::stand_in(trial.context(), 99).cells == block.cells);
    stand_in(trial.context(), block);
  }
};

/// glibc's calloc passes by the cache of small blocks that its malloc has.
template <class Cell>
struct AllocateZeros : Replaces<AllocateZeros<Cell>, void*(isl_ctx*, std::size_t, std::size_t)> {
  static constexpr const char* kName = "isl_calloc_or_die";
  static constexpr bool kIsBrief = true;

  static void* stand_in(isl_ctx* context, std::size_t count, std::size_t size) {
    constexpr std::size_t kSmall = 1024;
    if (count > kSmall || size > kSmall || count * size > kSmall || count * size == 0)
      return AllocateZeros::ask_original(context, count, size);
    void* memory = isl<Cell>.isl_malloc_or_die(context, count * size);
    return memory != nullptr ? std::memset(memory, 0, count * size) : nullptr;
  }
  static void* compare(Finding& finding, isl_ctx* context, std::size_t count, std::size_t size) {
    const Rehearsal rehearsal(finding);
    auto* bytes = static_cast<std::uint8_t*>(stand_in(context, count, size));
    if (bytes != nullptr)
      check_at_least(finding, std::count(bytes, bytes + count * size, 0), count * size);
    return bytes;
  }
  static void self_test(Trial<Cell>& trial) {
    const unsigned long operations = raw<Cell>(trial.context()).operations;
    void* memory = trial.template run<AllocateZeros>(trial.context(), 3U, 8U);
    trial.expect(raw<Cell>(trial.context()).operations == operations + 1);
    // A column map is one allocation, which makes this isl's own `free`.
    isl<Cell>.isl_dim_map_free(static_cast<RawColumnMap*>(memory));
  }
};

/// isl calls it when it frees a context, so no integer outlives that.
template <class Cell>
struct ReleaseAll : Replaces<ReleaseAll<Cell>, void(isl_ctx*)> {
  static constexpr const char* kName = "isl_blk_clear_cache";

  static void stand_in(isl_ctx* context) {
    const std::unique_ptr<Shelves<Cell>> shelves = ContextShelves<Cell>::take_down(context);
    if (!shelves) return ReleaseAll::ask_original(context);
    shelves->for_each(std::bind_front(ContextShelves<Cell>::give_to_isl, context));
    ReleaseAll::original(context);
  }
  static void compare(Finding& finding, isl_ctx* context) {
    const Rehearsal rehearsal(finding);
    stand_in(context);
  }
  /// It runs last of these, and so also empties the shelves of the trial's context.
  static void self_test(Trial<Cell>& trial) {
    trial.template run<ReleaseAll>(trial.context());
    trial.expect(raw<Cell>(trial.context()).spare_block_count == 0);
  }
};

}  // namespace

template <class Cell>
void replace_blocks(Catalogue<Cell>& catalogue) {
  catalogue.template add<Allocate<Cell>, Extend<Cell>, Release<Cell>, AllocateZeros<Cell>,
                         ReleaseAll<Cell>>();
}
SDBM_FOR_BOTH_CELLS(replace_blocks);

}  // namespace sdbm::preload
