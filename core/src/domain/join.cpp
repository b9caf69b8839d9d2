#include "domain/blocks/differences.h"
#include "domain/blocks/split.h"
#include "domain/normal_form_access.h"
#include "domain/statements.h"
#include "domain/tighten/tighten.h"
#include "model/contract.h"

namespace sdbm {
namespace detail {
namespace {

/// The join of the blocks in which two products differ. It is normal as it stands: it holds every
/// point of both, and those already attain each bound and each stride.
///
/// It also relates variables of different blocks. If x reaches higher on one side and y lower on
/// the other, then `x - y` attains on neither what the joined bounds imply. No other pair is
/// affected.
class Join {
 public:
  Pieces run(const Product& own, const Product& other, const Integer& stride_cap) {
    other_ = &other;
    stride_cap_ = &stride_cap;
    differences_.assign(own, other);
    relate_opposite_ends();
    Pieces pieces;
    pieces.reserve(differences_.aligned_blocks());
    differences_.for_each_group(
        [&]<class T>(const T&, std::span<const Node> nodes, const auto& left, const auto& right) {
          // A side that is the join already may have easier strides, and needs no memory.
          if (lies_within(right, left)) return;
          if (lies_within(left, right)) return share_other(nodes, pieces);
          split(enclosing_block<T>(nodes, left, right), pieces);
        });
    return pieces;
  }

 private:
  /// The variables that reach farther on one side of the join, but not without end.
  struct Farther {
    Buffer<Node> up;
    Buffer<Node> down;
  };

  void relate_opposite_ends() {
    for (Farther& side : farther_) {
      side.up.clear();
      side.down.clear();
    }
    differences_.for_each_moved_variable([&](Node node, const auto& left, const auto& right) {
      const auto differ = [](const auto& a, const auto& b) {
        return a != b && a.is_finite() && b.is_finite();
      };
      if (differ(left.above, right.above)) farther_[left.above < right.above].up.push_back(node);
      if (differ(left.below, right.below)) farther_[left.below < right.below].down.push_back(node);
    });
    for (const int side : {0, 1}) {
      const Buffer<Node>& higher = farther_[side].up;
      const Buffer<Node>& lower = farther_[1 - side].down;
      if (higher.empty() || lower.empty()) continue;
      const auto relate_to_first = [&](Node node) {
        if (other_->leader_of(node) == other_->leader_of(lower[0])) return;
        differences_.relate(node, lower[0]);
      };
      std::for_each(higher.begin(), higher.end(), relate_to_first);
      std::for_each(lower.begin(), lower.end(), relate_to_first);
    }
  }

  void share_other(std::span<const Node> nodes, Pieces& pieces) const {
    for (const Node node : nodes.subspan(1)) {
      if (other_->leads(node)) pieces.push_back(share(*other_->block_of(node)));
      if (other_->block_of(node) == nullptr) pieces.push_back(free_block(node));
    }
  }

  template <class T, class Rows>
  Draft<T> enclosing_block(std::span<const Node> nodes, const Rows& left, const Rows& right) const {
    Draft<T> both = Block<T>::make(nodes);
    const Node size = both->size();
    const Node rows = left.rows_per_run();
    for (Node from = 0; from < size; from += rows) {
      max_of_each(left.row(from), right.row(from), std::size_t{rows} * size, both->row(from));
    }
    for (Node place = 1; place < size; ++place) {
      both->strides(place) =
          as_declared(enclosing_class(left.strides(place).values, right.strides(place).values));
    }
    return *stride_cap_ == 0 ? std::move(both) : with_strides_cut(std::move(both), left, right);
  }

  /// The bounds and the other strides may still imply a stride that is cut. If that is too hard to
  /// tell, the block stays as it is.
  template <class T, class Rows>
  Draft<T> with_strides_cut(Draft<T> both, const Rows& left, const Rows& right) const {
    const T cap = narrow_cast<T>(*stride_cap_);
    Draft<T> cut;
    for (Node place = 1; place < both->size(); ++place) {
      const ProgressionOf<T>& values = both->strides(place).values;
      if (values == left.strides(place).values || values == right.strides(place).values) continue;
      if (divides(values.stride, cap)) continue;
      if (cut == nullptr) cut = both->copy();
      cut->strides(place) =
          as_declared(ProgressionOf<T>::through(values.residue, gcd(values.stride, cap)));
    }
    Context context{Options{}};
    return cut != nullptr && try_to_tighten(*cut, context) ? std::move(cut) : std::move(both);
  }

  const Product* other_ = nullptr;
  const Integer* stride_cap_ = nullptr;
  Differences differences_;
  Farther farther_[2];
};

}  // namespace

bool join_product(Product& product, const Product& other, const Integer& stride_cap) {
  Pieces pieces = Borrowed<Join>()->run(product, other, stride_cap);
  if (pieces.empty()) return false;
  product.put(std::move(pieces));
  return true;
}

}  // namespace detail

bool join_in_place(NormalForm& form, const NormalForm& other, const JoinOptions& options) {
  detail::require_same_dims(form.dims(), other.dims());
  if (options.stride_cap < 0) throw Error("the cap on strides is negative");
  if (other.is_empty()) return false;
  if (form.is_empty()) {
    NormalFormAccess::note_change(form, false);
    form = other;
    return true;
  }
  const bool changed = detail::join_product(NormalFormAccess::product_to_change(form),
                                            NormalFormAccess::product(other), options.stride_cap);
  if (changed) NormalFormAccess::note_change(form, true);
  return changed;
}

NormalForm join_with(const NormalForm& a, const NormalForm& b, const JoinOptions& options) {
  NormalForm both = a;
  join_in_place(both, b, options);
  return both;
}

NormalForm join(const NormalForm& a, const NormalForm& b) { return join_with(a, b, {}); }

}  // namespace sdbm
