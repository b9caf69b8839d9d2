#include "sdbm/parse.h"

#include "count/formulas.h"
#include "notation/body_reader.h"
#include "query/composite.h"

namespace sdbm {
namespace detail {
namespace {

/// One whole text: `[n] -> { body; body }`.
class TextReader {
 public:
  TextReader(std::string_view text, Context& context, const Options& options)
      : tokens_(text), reader_(tokens_, *workspace_), options_(options) {
    context.techniques.search = true;
    workspace_->reset(0, context);
    if (tokens_.peek() == sign('[')) {
      read_parameters();
      tokens_.expect(Symbol::arrow, "->");
    }
    tokens_.expect('{');
    // The Omega calculator's way.
    if (tokens_.text() == "Sym" && tokens_.peek(1) == Symbol::equal) {
      tokens_.skip();
      tokens_.skip();
      read_parameters();
    }
  }

  std::vector<Relation> read_relations(bool one_space) {
    std::vector<Relation> relations;
    for_each_body(one_space, [&](Body body) {
      relations.push_back(within_context(reader_.to_relation(std::move(body))));
    });
    return relations;
  }

  Function read_function() {
    std::optional<Function> all;
    for_each_body(true, [&](Body body) {
      if (body.space.has_no_tuple()) tokens_.fail("a function needs a tuple of values");
      std::optional<Function> piece = reader_.to_function(body);
      if (!piece) piece = decided(to_function(reader_.to_relation(std::move(body)), options_));
      if (!piece) tokens_.fail("this is no function: an input has several outputs");
      all = all ? decided(unite(*all, *piece, Overlap::sum, options_)) : std::move(*piece);
    });
    if (!all) tokens_.fail("a function needs a tuple of values");
    return context_ ? decided(intersect_domain(*all, *context_, options_)) : std::move(*all);
  }

  std::vector<QuasiPolynomial> read_polynomials() {
    if (context_) tokens_.fail("the parameters of a polynomial cannot have values");
    std::vector<std::vector<QuasiPolynomial>> by_tuple;
    while (tokens_.peek() != sign('}')) {
      QuasiPolynomial piece = reader_.read_polynomial_body();
      meter.charge(by_tuple.size());
      auto same = std::ranges::find_if(
          by_tuple, [&](const auto& each) { return each[0].space().has_tuples_of(piece.space()); });
      if (same == by_tuple.end()) same = by_tuple.emplace(same);
      same->push_back(std::move(piece));
      if (!tokens_.accept(';')) break;
    }
    read_end();
    if (by_tuple.empty()) return {{parameters(), {}}};
    std::vector<QuasiPolynomial> sums;
    sums.reserve(by_tuple.size());
    for (const std::vector<QuasiPolynomial>& pieces : by_tuple)
      sums.push_back(decided(sum_of(pieces, pieces[0].space(), options_)));
    return sums;
  }

  const Space& parameters() const { return reader_.parameters(); }

 private:
  void read_parameters() {
    const Relation allowed = reader_.read_parameters();
    if (allowed.flat().parts().size() != 1 || allowed.flat().rows() != 0)
      context_ = within_context(allowed);
  }

  Relation within_context(const Relation& relation) const {
    return context_ ? decided(intersect_parameters(relation, *context_, options_)) : relation;
  }

  template <class Visit>
  void for_each_body(bool one_space, const Visit& visit) {
    std::optional<Space> first;
    while (tokens_.peek() != sign('}')) {
      Body body = reader_.read_body();
      if (!first) first = body.space;
      if (first->is_relation() != body.space.is_relation())
        tokens_.fail("a union cannot hold both sets and relations");
      if (one_space && !first->has_tuples_of(body.space)) {
        tokens_.fail("the union spans several spaces, " + to_isl_notation(*first) + " and " +
                     to_isl_notation(body.space));
      }
      visit(std::move(body));
      if (!tokens_.accept(';')) break;
    }
    read_end();
  }

  void read_end() {
    tokens_.expect('}');
    // Scripts for iscc end each set with a semicolon.
    tokens_.accept(';');
    if (tokens_.peek() != Symbol::end) tokens_.fail("there is more text after the set");
  }

  Tokens tokens_;
  Borrowed<WideWorkspace> workspace_;
  BodyReader reader_;
  const Options& options_;
  /// What the list of parameters says of them, as in `[n = 0:9]`.
  std::optional<Relation> context_;
};

template <class Read>
auto read_text(std::string_view text, const Options& options, const Read& read) {
  return as_one_query(options, [&] {
    Context context(options);
    TextReader reader(text, context, options);
    return read(reader);
  });
}

}  // namespace
}  // namespace detail

Result<Relation> parse_relation(std::string_view text, const Options& options) {
  return detail::read_text(text, options, [](detail::TextReader& reader) {
    std::vector<Relation> bodies = reader.read_relations(true);
    if (bodies.size() == 1) return bodies[0];
    const Space space = bodies.empty() ? reader.parameters() : bodies[0].space();
    return UnionRelation(std::move(bodies), space).extract(space);
  });
}

Result<UnionRelation> parse_union(std::string_view text, const Options& options) {
  return detail::read_text(text, options, [](detail::TextReader& reader) {
    return UnionRelation(reader.read_relations(false), reader.parameters());
  });
}

Result<Function> parse_function(std::string_view text, const Options& options) {
  return detail::read_text(text, options,
                           [](detail::TextReader& reader) { return reader.read_function(); });
}

Result<std::vector<QuasiPolynomial>> parse_quasi_polynomials(std::string_view text,
                                                             const Options& options) {
  return detail::read_text(text, options,
                           [](detail::TextReader& reader) { return reader.read_polynomials(); });
}

}  // namespace sdbm
