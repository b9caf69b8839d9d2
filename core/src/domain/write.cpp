// Assignments of linear values to the variables of a product.

#include "domain/blocks/gather.h"
#include "domain/blocks/groups.h"
#include "domain/blocks/paths.h"
#include "domain/blocks/split.h"
#include "domain/statements.h"
#include "domain/tighten/tighten.h"
#include "domain/transport.h"

namespace sdbm::detail {
namespace {

/// The y of a value `y + c`, or kZero for a constant. None for any other value.
std::optional<Node> shifted_node(const Write& write) {
  const auto& terms = write.value->coefficients();
  if (write.divisor != 1 || terms.size() > 1) return std::nullopt;
  if (terms.empty()) return kZero;
  return terms.begin()->second == 1 ? std::optional(terms.begin()->first) : std::nullopt;
}

/// `x := x + c` in words, if nothing can overflow. It copies the block only if another form has it.
bool shift_in_place(Product& product, const Write& write) {
  const AnyBlock* any = product.block_of(write.target);
  if (any == nullptr || any->is_wide() || shifted_node(write) != write.target) return false;
  const Block<Word>* block = &any->as<Word>();
  const Integer& offset = write.value->constant();
  if (!is_narrow(offset) || !Upper<Word>(offset.to_int64()).has_room()) return false;
  const Node place = product.place_of(write.target);
  for (Node other = 0; other < block->size(); ++other) {
    if (!block->at(place, other).has_room() || !block->at(other, place).has_room()) return false;
  }
  shift(product.own_block_of(write.target), place, offset.to_int64());
  return true;
}

/// The new block of one group of variables, which has all that its writes read.
template <class T>
class Image {
 public:
  Draft<T> run(const Product& before, std::span<const Node> nodes, std::span<const Write> writes,
               Context& context) {
    writes_.clear();
    sources_.clear();
    for (const Node node : nodes) {
      const auto found = std::ranges::lower_bound(writes, node, {}, &Write::target);
      const bool is_written = found != writes.end() && found->target == node;
      writes_.push_back(is_written ? &*found : nullptr);
      sources_.push_back(is_written ? shifted_node(*found).value_or(kZero) : node);
    }
    Draft<T> block = gather<T>(before, sources_.view());
    std::ranges::copy(nodes, block->nodes().begin());
    bool has_linear_value = false;
    bool loses_a_stride = false;
    for (Node place = 1; place < nodes.size(); ++place) {
      if (writes_[place] == nullptr) continue;
      if (is_linear(place)) {
        has_linear_value = true;
        continue;
      }
      shift(*block, place, narrow_cast<T>(writes_[place]->value->constant()));
      loses_a_stride |=
          sources_[place] != nodes[place] && before.strides<T>(nodes[place]).declared != 1;
    }
    for (Node place = 1; place < nodes.size() && has_linear_value; ++place) {
      if (is_linear(place)) enter_linear_value(before, *block, place);
    }
    if (has_linear_value || loses_a_stride) redeclare_strides(*block, context);
    // The image of a point is a point, so this only tightens.
    if (has_linear_value) tighten(*block, context);
    return block;
  }

 private:
  bool is_linear(Node place) const {
    return writes_[place] != nullptr && !shifted_node(*writes_[place]);
  }

  /// The maxima over one polyhedron, and so path-closed.
  void enter_linear_value(const Product& before, Block<T>& block, Node place) {
    const Write& write = *writes_[place];
    block.strides(place) = strides_of(before, write);
    const T divisor = checked_cast<T>(write.divisor);
    const T constant = checked_cast<T>(write.value->constant());
    for (Node other = 0; other < block.size(); ++other) {
      if (other == place || (other < place && is_linear(other))) continue;
      // `transport_ + offset` is `scale` times the difference of the two new values.
      T scale = divisor;
      T offset = constant;
      if (const Write* theirs = writes_[other]) {
        const T their_divisor = checked_cast<T>(theirs->divisor);
        transport_.start(*write.value, their_divisor);
        for (const auto& [node, coefficient] : theirs->value->coefficients()) {
          transport_.add(node, checked_mul(checked_cast<T>(coefficient), -divisor));
        }
        scale = checked_mul(divisor, their_divisor);
        offset = checked_sub(checked_mul(constant, their_divisor),
                             checked_mul(checked_cast<T>(theirs->value->constant()), divisor));
      } else {
        transport_.start(*write.value, 1);
        transport_.add(block.nodes()[other], -divisor);
      }
      const auto bound = [&](int sign) {
        const std::optional<T> maximum = transport_.maximum(before, sign);
        if (!maximum) return Upper<T>::none();
        return Upper<T>(floor_div(checked_add(*maximum, sign > 0 ? offset : -offset), scale));
      };
      block.at(other, place) = bound(1);
      block.at(place, other) = bound(-1);
    }
  }

  /// What the strides of the terms imply, and what their declared strides do.
  static Strides<T> strides_of(const Product& before, const Write& write) {
    T stride = 0;
    T declared = 0;
    T residue = checked_cast<T>(write.value->constant());
    for (const auto& [node, coefficient] : write.value->coefficients()) {
      const Strides<T> term = before.strides<T>(node);
      const T factor = checked_cast<T>(coefficient);
      residue = checked_add(residue, checked_mul(factor, term.values.residue));
      if (term.values.stride == 0) continue;
      stride = gcd(checked_mul(factor, term.values.stride), stride);
      declared = gcd(checked_mul(factor, term.declared), declared);
    }
    const T divisor = checked_cast<T>(write.divisor);
    if (divisor != 1) declared = floor_div(declared, gcd(declared, divisor));
    return {ProgressionOf<T>::through(floor_div(residue, divisor), floor_div(stride, divisor)),
            std::max<T>(declared, 1)};
  }

  // By place: the write to it, if any, and the node whose entries it starts from.
  Buffer<const Write*> writes_;
  Buffer<Node> sources_;
  Transport<T> transport_;
};

struct WriteScratch {
  Groups groups;
  Buffer<Node> unread_targets;
};

}  // namespace

void write(Product& product, std::span<const Write> writes, Context& context) {
  if (writes.size() == 1 && shift_in_place(product, writes[0])) return;
  const Borrowed<WriteScratch> scratch;
  auto& [groups, unread_targets] = *scratch;
  groups.reset(product.dims());
  bool narrow = true;
  for (const Write& each : writes) {
    narrow = narrow && is_narrow(each.value->constant()) && product.is_narrow(each.target);
    for (const auto& term : each.value->coefficients()) {
      if (!groups.has(term.first)) groups.add_block(product, term.first);
    }
  }
  unread_targets.clear();
  for (const Write& each : writes) {
    if (!groups.has(each.target)) unread_targets.push_back(each.target);
  }
  for (const Write& each : writes) {
    groups.add(each.target);
    for (const auto& term : each.value->coefficients()) groups.unite(each.target, term.first);
  }
  Pieces pieces;
  add_remainders(product, unread_targets.view(), context, pieces);
  groups.all([&](std::span<const Node> nodes) {
    with_enough_width(narrow && product.is_narrow(nodes), [&]<class T>(const T&) {
      split(Borrowed<Image<T>>()->run(product, nodes, writes, context), pieces);
    });
    return true;
  });
  product.put(std::move(pieces));
}

}  // namespace sdbm::detail
