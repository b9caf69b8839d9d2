#include "sets/rivals.h"

#include "sets/coalesce.h"
#include "sets/difference.h"
#include "sets/redundancy.h"

namespace sdbm::detail {
namespace {

/// Where in its domain `rival` comes before `own`.
template <class T>
void append_defeats(Workspace<T>& workspace, const FunctionPiece<T>& own,
                    const FunctionPiece<T>& rival, bool wins_ties, Parts<T>& defeats) {
  Part<T> tied = rival.domain;
  // An endless value comes before any other.
  bool takes_rest = rival.values.size() == own.values.size()
                        ? wins_ties
                        : rival.values.size() < own.values.size();
  for (std::size_t index = 0; index < std::min(own.values.size(), rival.values.size()); ++index) {
    const LinearRow<T> lead =
        workspace.store.combine(1, own.values[index].row, -1, rival.values[index].row);
    if (lead.size != 0) {
      meter.charge(tied.size());
      defeats.emplace_back(tied).push_back({RowStore<T>::shifted(lead, -1)});
      tied.push_back({lead, true});
    } else if (lead.constant != 0) {
      takes_rest = lead.constant > 0;
      break;
    }
  }
  if (takes_rest) defeats.push_back(std::move(tied));
}

template <class T>
bool have_same_values(const RowStore<T>& store, const FunctionPiece<T>& a,
                      const FunctionPiece<T>& b) {
  return std::ranges::equal(a.values, b.values, [&](const auto& left, const auto& right) {
    return left.row.constant == right.row.constant && store.is_parallel(left.row, right.row, 1);
  });
}

}  // namespace

template <class T>
FunctionPieces<T> least_of_functions(Workspace<T>& workspace,
                                     MeteredVector<FunctionPieces<T>> functions) {
  if (functions.size() == 1) return std::move(functions[0]);
  FunctionPieces<T> winners;
  for (std::size_t list = 0; list < functions.size(); ++list) {
    for (const FunctionPiece<T>& own : functions[list]) {
      Parts<T> defeats;
      for (std::size_t other = 0; other < functions.size(); ++other) {
        for (const FunctionPiece<T>& rival : functions[other]) {
          if (other != list && !workspace.contradicts(own.domain, rival.domain))
            append_defeats(workspace, own, rival, other < list, defeats);
        }
      }
      if (defeats.empty()) {
        winners.push_back(own);
        continue;
      }
      Parts<T> domains;
      append_difference(workspace, own.domain, defeats, domains);
      for (Part<T>& domain : domains) {
        drop_surely_implied(workspace, domain);
        winners.push_back({std::move(domain), own.values, own.is_endless});
      }
    }
  }
  return winners;
}

template <class T>
void coalesce_pieces(Workspace<T>& workspace, FunctionPieces<T>& pieces) {
  FunctionPieces<T> joined;
  for (auto first = pieces.begin(); first != pieces.end();) {
    meter.charge(pieces.end() - first);
    const auto last = std::stable_partition(first + 1, pieces.end(), [&](const auto& piece) {
      return have_same_values(workspace.store, *first, piece);
    });
    Parts<T> domains;
    std::for_each(first, last, [&](auto& piece) { domains.push_back(std::move(piece.domain)); });
    if (domains.size() > 1) coalesce_parts(workspace, domains);
    for (Part<T>& domain : domains)
      joined.push_back({std::move(domain), first->values, first->is_endless});
    first = last;
  }
  pieces = std::move(joined);
}

template <class T>
void separate_pieces(Workspace<T>& workspace, FunctionPieces<T>& pieces) {
  if (pieces.size() < 2) return;
  FunctionPieces<T> apart;
  Parts<T> earlier;
  for (FunctionPiece<T>& piece : pieces) {
    Parts<T> rests;
    append_difference(workspace, piece.domain, earlier, rests);
    for (Part<T>& rest : rests) apart.push_back({std::move(rest), piece.values, piece.is_endless});
    earlier.push_back(std::move(piece.domain));
  }
  pieces = std::move(apart);
}

// NOLINTBEGIN(bugprone-macro-parentheses)
#define SDBM_INSTANTIATE(T)                                                                       \
  template void separate_pieces(Workspace<T>&, FunctionPieces<T>&);                               \
  template FunctionPieces<T> least_of_functions(Workspace<T>&, MeteredVector<FunctionPieces<T>>); \
  template void coalesce_pieces(Workspace<T>&, FunctionPieces<T>&);
SDBM_FOR_BOTH_WIDTHS(SDBM_INSTANTIATE)
#undef SDBM_INSTANTIATE
// NOLINTEND(bugprone-macro-parentheses)

}  // namespace sdbm::detail
