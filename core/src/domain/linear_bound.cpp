#include "domain/linear_bound.h"

#include <algorithm>
#include <vector>

// An upper bound pairs each unit of a negative coefficient with a unit of a positive one, and adds
// up the bounds on those differences. By duality the cheapest pairing is the maximum. It is a
// transport problem, solved by shipping along shortest paths.

namespace sdbm::detail {
namespace {

class Transport {
 public:
  Transport(const BoundTable& table, const Linear& expression) : table_(table) {
    Integer total;
    for (const auto& [node, coefficient] : expression.coefficients()) {
      sites_.push_back({node, coefficient > 0, abs(coefficient)});
      total += coefficient;
    }
    if (total != 0) sites_.push_back({kZero, total < 0, abs(total)});
    shipped_.resize(sites_.size() * sites_.size());
  }

  std::size_t size() const { return sites_.size(); }
  bool done() const {
    return std::all_of(sites_.begin(), sites_.end(), [](const Site& s) { return s.left == 0; });
  }

  /// Ships as much as fits along one cheapest route and gives the cost, or none if there is no
  /// route.
  Bound ship() {
    find_routes();
    const auto end = std::find_if(sites_.begin(), sites_.end(), [](const Site& site) {
      return site.receives && site.left > 0 && site.distance;
    });
    if (end == sites_.end()) return std::nullopt;
    const auto last = static_cast<std::size_t>(end - sites_.begin());
    Integer amount = end->left;
    std::size_t at = last;
    for (; sites_[at].previous != at; at = sites_[at].previous) {
      if (!sites_[at].receives) amount = std::min(amount, shipped(at, sites_[at].previous));
    }
    amount = std::min(amount, sites_[at].left);
    sites_[at].left -= amount;
    end->left -= amount;
    for (at = last; sites_[at].previous != at; at = sites_[at].previous) {
      if (sites_[at].receives) {
        shipped(sites_[at].previous, at) += amount;
      } else {
        shipped(at, sites_[at].previous) -= amount;
      }
    }
    return amount * *end->distance;
  }

 private:
  struct Site {
    Node node;
    bool receives;
    Integer left;
    Bound distance = {};
    std::size_t previous = 0;
  };

  Integer& shipped(std::size_t from, std::size_t to) { return shipped_[from * size() + to]; }

  /// Going from a receiver back to a sender takes back an earlier shipment.
  Bound step_cost(std::size_t from, std::size_t to) {
    if (sites_[from].receives == sites_[to].receives) return std::nullopt;
    if (sites_[to].receives) return table_.bound(sites_[from].node, sites_[to].node);
    if (shipped(to, from) == 0) return std::nullopt;
    return -*table_.bound(sites_[to].node, sites_[from].node);
  }

  void find_routes() {
    for (std::size_t k = 0; k < size(); ++k) {
      sites_[k].distance = !sites_[k].receives && sites_[k].left > 0 ? Bound(0) : std::nullopt;
      sites_[k].previous = k;
    }
    for (bool changed = true; std::exchange(changed, false);) {
      for (std::size_t from = 0; from < size(); ++from) {
        for (std::size_t to = 0; sites_[from].distance && to < size(); ++to) {
          const Bound cost = step_cost(from, to);
          if (!cost) continue;
          const Integer distance = *sites_[from].distance + *cost;
          if (sites_[to].distance && *sites_[to].distance <= distance) continue;
          sites_[to].distance = distance;
          sites_[to].previous = from;
          changed = true;
        }
      }
    }
  }

  const BoundTable& table_;
  std::vector<Site> sites_;
  std::vector<Integer> shipped_;
};

}  // namespace

Result<Bound> linear_maximum(const BoundTable& table, const Linear& expression,
                             std::uint64_t budget) {
  Transport transport(table, expression);
  Integer total = expression.constant();
  // Each shipment usually finishes a site, so only those beyond that count as work.
  for (std::uint64_t shipments = 0; !transport.done(); ++shipments) {
    const std::uint64_t size = transport.size();
    if (shipments > 2 * size && shipments * size * size > budget) {
      return Undecided{Status::limit, "the budget ran out while bounding a linear expression"};
    }
    const Bound cost = transport.ship();
    if (!cost) return Bound();
    total += *cost;
  }
  return Bound(total);
}

}  // namespace sdbm::detail
