#include "count/tally.h"

#include "count/shorten.h"
#include "sets/coalesce.h"
#include "sets/difference.h"
#include "sets/redundancy.h"
#include "sets/tidy.h"

namespace sdbm::detail {

template <class T>
bool Tally<T>::narrow(Part<T>& part, const Part<T>& other) const {
  if (workspace_->states_all(part, other)) return true;
  const bool was_free = part.empty();
  part.insert(part.end(), other.begin(), other.end());
  if (was_free) return true;
  if (!tidy(*workspace_, part)) return false;
  const BorrowedRegion<T> region(*workspace_, part);
  return region->is_feasible() && region->has_point();
}

template <class T>
void Tally<T>::add(Part<T> domain, const Polynomial& value) {
  Parts<T> overlapped;
  for (std::size_t index = 0, end = pieces_.size(); index < end; ++index) {
    Piece& piece = pieces_[index];
    if (workspace_->contradicts(piece.domain, domain)) continue;
    Part<T> both = piece.domain;
    if (!narrow(both, domain)) continue;
    Parts<T> rests;
    append_difference(*workspace_, piece.domain, {domain}, rests);
    overlapped.push_back(piece.domain);
    if (rests.empty()) {
      piece.value.add(1, value);
      continue;
    }
    const Polynomial before = piece.value;
    piece.domain = std::move(both);
    piece.value.add(1, value);
    for (Part<T>& rest : rests) pieces_.push_back({std::move(rest), before});
  }
  if (overlapped.empty()) return pieces_.push_back({std::move(domain), value});
  Parts<T> rests;
  append_difference(*workspace_, domain, overlapped, rests);
  for (Part<T>& rest : rests) pieces_.push_back({std::move(rest), value});
}

template <class T>
void Tally<T>::add_unless_empty(Part<T> domain, const Polynomial& value) {
  if (tidy(*workspace_, domain) && BorrowedRegion<T>(*workspace_, domain)->has_point())
    add(std::move(domain), value);
}

template <class T>
void Tally<T>::multiply(const Tally& other) {
  MeteredVector<Piece> products;
  for (const Piece& own : pieces_) {
    for (const Piece& theirs : other.pieces_) {
      if (workspace_->contradicts(own.domain, theirs.domain)) continue;
      Part<T> both = own.domain;
      if (narrow(both, theirs.domain))
        products.push_back({std::move(both), own.value * theirs.value});
    }
  }
  pieces_ = std::move(products);
}

template <class T>
void Tally<T>::simplify() {
  // Pieces of one formula may differ once they are shortened, and others may then be equal.
  join_equal_pieces();
  for (Piece& piece : pieces_) shorten(*workspace_, piece.domain, piece.value);
  join_equal_pieces();
  for (Piece& piece : pieces_) {
    if (piece.domain.size() > 1) drop_surely_implied(*workspace_, piece.domain);
  }
}

template <class T>
void Tally<T>::join_equal_pieces() {
  std::erase_if(pieces_, [](const Piece& piece) { return piece.value.is_zero(); });
  MeteredVector<Piece> joined;
  for (auto first = pieces_.begin(); first != pieces_.end();) {
    meter.charge(pieces_.end() - first);
    const auto last = std::stable_partition(
        first + 1, pieces_.end(), [&](const Piece& piece) { return piece.value == first->value; });
    Parts<T> domains;
    std::for_each(first, last, [&](Piece& piece) { domains.push_back(std::move(piece.domain)); });
    // A joined part has exactly the points of two, so it overlaps no third.
    if (domains.size() > 1) coalesce_parts(*workspace_, domains);
    for (Part<T>& domain : domains) joined.push_back({std::move(domain), first->value});
    first = last;
  }
  pieces_ = std::move(joined);
}

template class Tally<Word>;
template class Tally<Integer>;

}  // namespace sdbm::detail
