// Chooses among the techniques, from the cheapest.

#include "solve/solve.h"

#include "solve/dense_elimination.h"
#include "solve/probe.h"
#include "solve/sparse_elimination.h"

namespace sdbm::detail {
namespace {

/// Below this size the vector kernels beat linked lists even on a chain.
constexpr Node kSparseFromNodes = 128;
constexpr std::size_t kSparseEdgesPerNode = 16;

template <class T>
struct EliminationByWidth;

template <>
struct EliminationByWidth<Word> {
  Verdict run(const SimpleForm<Word>& form, NodeOrder<Word>& order, Context& context,
              Word* values) {
    if (context.techniques.narrow_lanes) {
      if (BoundMatrix<std::int16_t>::holds(form.reach)) {
        return in_16_bits.run(form, order, context, values);
      }
      if (BoundMatrix<std::int32_t>::holds(form.reach)) {
        return in_32_bits.run(form, order, context, values);
      }
    }
    return in_64_bits.run(form, order, context, values);
  }

  DenseElimination<Word, std::int16_t> in_16_bits;
  DenseElimination<Word, std::int32_t> in_32_bits;
  DenseElimination<Word, Word> in_64_bits;
};

template <>
struct EliminationByWidth<Integer> : DenseElimination<Integer, Integer> {};

template <class T>
class Solver {
 public:
  Verdict run(const Graph<T>& graph, Context& context, Buffer<T>* point) {
    if (!form_.assign(graph)) return Verdict::too_wide;
    values_.resize(graph.nodes);
    if (!context.techniques.probe || !probe(form_, values_.data())) {
      const Verdict verdict = eliminate(context, point != nullptr ? values_.data() : nullptr);
      if (verdict != Verdict::inhabited) return verdict;
    }
    if (point != nullptr) unshift(graph, *point);
    return Verdict::inhabited;
  }

 private:
  [[gnu::noinline]] Verdict eliminate(Context& context, T* values) {
    const bool sparse = context.techniques.sparse && form_.nodes >= kSparseFromNodes &&
                        form_.edges.size() <= kSparseEdgesPerNode * form_.nodes;
    if (sparse && !sparse_.run(form_)) return Verdict::empty;
    order_.assign(form_);
    if (!context.admits_dense(order_.size())) return Verdict::limit;
    if (values != nullptr) std::fill_n(values, form_.nodes, T(0));
    const Verdict verdict = dense_.run(form_, order_, context, values);
    if (sparse && values != nullptr && verdict == Verdict::inhabited) {
      sparse_.substitute_back(form_, values);
    }
    return verdict;
  }

  void unshift(const Graph<T>& graph, Buffer<T>& point) const {
    point.resize(graph.nodes);
    for (Node node = 0; node < graph.nodes; ++node) {
      point[node] = values_[node] - values_[kZero] + graph.class_of(node).residue;
    }
  }

  SimpleForm<T> form_;
  Buffer<T> values_;
  NodeOrder<T> order_;
  SparseElimination<T> sparse_;
  EliminationByWidth<T> dense_;
};

}  // namespace

template <class T>
Verdict solve(const Graph<T>& graph, Context& context, Buffer<T>* point) {
  return Borrowed<Solver<T>>()->run(graph, context, point);
}

template Verdict solve(const Graph<Word>&, Context&, Buffer<Word>*);
template Verdict solve(const Graph<Integer>&, Context&, Buffer<Integer>*);

}  // namespace sdbm::detail
