#include "model/contract.h"
#include "sdbm/space.h"

namespace sdbm {

struct Tuple::Node {
  std::string name;
  Names dims;
  std::vector<Tuple> halves = {};
  std::size_t depth = 0;
  std::size_t hash = 0;

  std::shared_ptr<const Node> shared() && {
    detail::require_supported_dims(dims.size());
    hash = std::hash<std::string>()(name) + dims.size();
    for (const Tuple& half : halves) {
      hash = hash * 0x9e3779b97f4a7c15 + half.hash();
      depth = std::max(depth, half.node_->depth + 1);
    }
    if (depth > kMaxDepth)
      throw Error("tuples are nested more than " + std::to_string(kMaxDepth) + " deep");
    return std::make_shared<const Node>(std::move(*this));
  }
};

Tuple::Tuple(std::string name, Names dims)
    : node_(Node{std::move(name), std::move(dims)}.shared()) {}

Tuple Tuple::pair(Tuple first, Tuple second, std::string name) {
  Node node = {std::move(name), first.dims()};
  node.dims.insert(node.dims.end(), second.dims().begin(), second.dims().end());
  node.halves = {std::move(first), std::move(second)};
  return Tuple(std::move(node).shared());
}

const std::string& Tuple::name() const { return node_->name; }

const Names& Tuple::dims() const { return node_->dims; }

bool Tuple::is_pair() const { return !node_->halves.empty(); }

const Tuple& Tuple::half(std::size_t index) const {
  if (!is_pair()) throw Error("the tuple of " + to_isl_notation(Space({}, *this)) + " is no pair");
  return node_->halves[index];
}

Tuple Tuple::with_name(std::string name) const {
  return Tuple(Node{std::move(name), dims(), node_->halves}.shared());
}

Tuple Tuple::with_dim_name(std::size_t index, std::string name) const {
  detail::require_variable(index, size());
  if (!is_pair()) {
    Names renamed = dims();
    renamed[index] = std::move(name);
    return {this->name(), std::move(renamed)};
  }
  if (index < first().size())
    return pair(first().with_dim_name(index, std::move(name)), second(), this->name());
  return pair(first(), second().with_dim_name(index - first().size(), std::move(name)),
              this->name());
}

std::size_t Tuple::hash() const { return node_->hash; }

bool operator==(const Tuple& a, const Tuple& b) {
  return a.node_ == b.node_ || (a.hash() == b.hash() && a.size() == b.size() &&
                                a.name() == b.name() && a.node_->halves == b.node_->halves);
}

}  // namespace sdbm
