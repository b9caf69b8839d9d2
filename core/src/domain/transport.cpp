#include "domain/transport.h"

#include <algorithm>

namespace sdbm::detail {

template <class T>
std::optional<T> Transport<T>::maximum(const Product& product, int sign) {
  senders_.clear();
  receivers_.clear();
  T total = 0;
  const auto place = [&](Node node, const T& amount) {
    if (amount != 0)
      ((amount > 0) == (sign > 0) ? receivers_ : senders_).push_back({node, abs(amount)});
  };
  for (const auto& [node, coefficient] : terms_) {
    place(node, coefficient);
    total = checked_add(total, coefficient);
  }
  place(kZero, -total);
  if (senders_.empty()) return T(0);
  if (std::min(senders_.size(), receivers_.size()) <= 2) return ship_through_hubs(product);
  return ship_along_routes(product);
}

/// With at most two sites on one side, the hubs, every other site only chooses between them. Those
/// that gain most from the first hub get it.
template <class T>
std::optional<T> Transport<T>::ship_through_hubs(const Product& product) {
  const bool hubs_send = senders_.size() <= receivers_.size();
  Buffer<Site>& hubs = hubs_send ? senders_ : receivers_;
  const auto cost = [&](std::size_t hub, Node other) {
    if (hub == hubs.size()) return Upper<T>::none();
    return hubs_send ? product.bound<T>(hubs[hub].node, other)
                     : product.bound<T>(other, hubs[hub].node);
  };
  T total = 0;
  choices_.clear();
  for (const auto& [node, amount] : hubs_send ? receivers_ : senders_) {
    const Upper<T> costs[] = {cost(0, node), cost(1, node)};
    const std::size_t hub = costs[1].is_finite() ? 1 : 0;
    if (!costs[hub].is_finite()) return std::nullopt;
    total = checked_add(total, checked_mul(amount, *costs[hub]));
    if (hub == 1 && costs[0].is_finite()) {
      choices_.push_back({*costs[0] - *costs[1], amount});
    } else if ((hubs[hub].left -= amount) < 0) {
      return std::nullopt;
    }
  }
  if (choices_.size() > 1) std::sort(choices_.begin(), choices_.end());
  for (const auto& [extra_cost, amount] : choices_) {
    const T moved = std::min(amount, hubs[0].left);
    total = checked_add(total, checked_mul(moved, extra_cost));
    hubs[0].left -= moved;
  }
  return total;
}

template <class T>
std::optional<T> Transport<T>::ship_along_routes(const Product& product) {
  const std::uint64_t size = senders_.size() + receivers_.size();
  shipped_.assign(senders_.size() * receivers_.size(), 0);
  routes_.resize(size);
  const auto has_some_left = [](const Site& each) { return each.left != 0; };
  T total = 0;
  for (std::uint64_t shipments = 0; std::ranges::any_of(senders_, has_some_left); ++shipments) {
    // Each shipment usually finishes a site, so only those beyond that count as work.
    meter.charge(shipments > 2 * size ? size * size : 0, total);
    const std::optional<T> cost = ship_once(product);
    if (!cost) return std::nullopt;
    total = checked_add(total, *cost);
  }
  return total;
}

/// Ships as much as fits along one cheapest route and gives the cost, or none if there is no route.
template <class T>
std::optional<T> Transport<T>::ship_once(const Product& product) {
  find_routes(product);
  std::size_t last = senders_.size();
  while (last < routes_.size() && (site(last).left == 0 || !routes_[last].distance)) ++last;
  if (last == routes_.size()) return std::nullopt;
  T amount = site(last).left;
  std::size_t at = last;
  for (; routes_[at].previous != at; at = routes_[at].previous) {
    if (!receives(at)) amount = std::min(amount, shipped(at, routes_[at].previous));
  }
  amount = std::min(amount, site(at).left);
  site(at).left -= amount;
  site(last).left -= amount;
  for (at = last; routes_[at].previous != at; at = routes_[at].previous) {
    if (receives(at)) {
      shipped(routes_[at].previous, at) += amount;
    } else {
      shipped(at, routes_[at].previous) -= amount;
    }
  }
  return checked_mul(amount, *routes_[last].distance);
}

template <class T>
void Transport<T>::find_routes(const Product& product) {
  for (std::size_t k = 0; k < routes_.size(); ++k) {
    routes_[k] = {!receives(k) && site(k).left > 0 ? std::optional<T>(0) : std::nullopt, k};
  }
  for (bool changed = true; std::exchange(changed, false);) {
    for (std::size_t from = 0; from < routes_.size(); ++from) {
      for (std::size_t to = 0; routes_[from].distance && to < routes_.size(); ++to) {
        const std::optional<T> cost = step_cost(product, from, to);
        if (!cost) continue;
        const T distance = checked_add(*routes_[from].distance, *cost);
        if (routes_[to].distance && *routes_[to].distance <= distance) continue;
        routes_[to] = {distance, from};
        changed = true;
      }
    }
  }
}

/// Going from a receiver back to a sender takes back an earlier shipment.
template <class T>
std::optional<T> Transport<T>::step_cost(const Product& product, std::size_t from, std::size_t to) {
  if (receives(from) == receives(to)) return std::nullopt;
  if (receives(from)) {
    if (shipped(to, from) == 0) return std::nullopt;
    return -*product.bound<T>(site(to).node, site(from).node);
  }
  const Upper<T> bound = product.bound<T>(site(from).node, site(to).node);
  return bound.is_finite() ? std::optional<T>(*bound) : std::nullopt;
}

template class Transport<Word>;
template class Transport<Integer>;

}  // namespace sdbm::detail
