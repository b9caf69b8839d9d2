#include "generate/notation.h"

#include "generate/relation_arguments.h"
#include "operations/shapes.h"
#include "sdbm/parse.h"

namespace sdbm::harness::generate {
namespace {

/// Appends to one text, so that no expression draws twice.
class NotationWriter {
 public:
  explicit NotationWriter(Random& random) : random_(random) {}

  std::string run() {
    names_.resize(random_.pick({0, 1, 1, 2}));
    for (std::size_t k = 0; k < names_.size(); ++k)
      put((k == 0 ? "[" : ", ") + (names_[k] = k == 0 ? "n" : "M"));
    put(names_.empty() ? "{ " : "] -> { ");
    const std::size_t parameters = names_.size();
    const bool is_relation = random_.one_in(2);
    repeat({1, 1, 1, 2}, "; ", [&] {
      names_.resize(parameters);
      tuple(1);
      if (is_relation) put(" -> ");
      if (is_relation) tuple(1);
      if (random_.one_in(6)) return;
      put(" : ");
      formula(2);
    });
    return text_ + " }";
  }

 private:
  void put(const std::string& text) { text_ += text; }
  void one_of(std::initializer_list<const char*> texts) { put(random_.pick(texts)); }
  void number(std::size_t least, std::size_t most) {
    put(std::to_string(random_.size(least, most)));
  }
  template <class Write>
  void repeat(std::initializer_list<int> counts, const char* separator, const Write& write) {
    for (int left = random_.pick(counts); left > 0; --left) {
      write();
      if (left > 1) put(separator);
    }
  }
  std::string fresh_name() {
    return std::string(1, static_cast<char>('a' + names_.size() % 8)) +
           std::string(names_.size() / 8, '\'');
  }

  void tuple(int depth) {
    one_of({"[", "[", "S[", "max["});
    if (depth > 0 && random_.one_in(8)) {
      tuple(depth - 1);
      put(" -> ");
      tuple(depth - 1);
    } else {
      repeat({0, 1, 1, 1, 2, 2}, random_.one_in(10) ? "][" : ", ", [&] { element(); });
    }
    put("]");
  }

  void element() {
    const std::string name = fresh_name();
    const std::size_t kind = random_.below(12);
    const bool is_named = kind >= 3;
    if (is_named) put(kind < 6 ? name + " = " : name);
    if (kind == 0 || kind == 3) {
      // A `[` at the start would open a tuple.
      put("1 + ");
      sum(1);
    } else if (kind == 1 || kind == 4) {
      if (!random_.one_in(4)) number(0, 3);
      put(":");
      if (!random_.one_in(4)) sum(0);
    } else if (kind == 2) {
      put("*");
    } else if (kind == 5) {
      choice();
    }
    if (is_named) names_.push_back(name);
  }

  void choice() {
    put("0 + ");
    sum(0);
    one_of({" < ", " >= ", " = "});
    sum(0);
    put(" ? ");
    sum(0);
    put(" : ");
    sum(0);
  }

  void sum(int depth) {
    if (random_.one_in(5)) put("-");
    for (int left = random_.pick({1, 1, 1, 2, 2, 3}); left > 0; --left) {
      factor(depth);
      if (left > 1) one_of({" + ", " - ", "+", " + -", " - -"});
    }
  }

  void factor(int depth) {
    if (names_.empty() || random_.one_in(4)) return number(0, 9);
    const std::size_t kind = random_.below(depth > 0 ? 14 : 7);
    if (kind < 2) number(2, 5);
    if (kind == 1) put("*");
    if (kind < 7) put(random_.pick(names_));
    if (kind >= 7) bracketed(kind - 7, depth - 1);
    if (!random_.one_in(5)) return;
    one_of({" mod ", " % ", "*", "//", " * -", "/"});
    number(2, 4);
  }

  void bracketed(std::size_t kind, int depth) {
    constexpr std::array kOpenings = {"(", "floor(", "ceil(", "floord(", "ceild(", "min(", "max("};
    put(kOpenings.at(kind));
    if (kind == 1 || kind == 2) put("(");
    sum(depth);
    if (kind > 0) put(kind < 3 ? ")/" : ", ");
    if (kind > 0 && kind < 5) number(2, 5);
    if (kind >= 5) repeat({1, 1, 2}, ", ", [&] { sum(0); });
    put(")");
  }

  void formula(int depth) {
    const char* conjunction = random_.pick({" and ", " and ", " && ", " & "});
    repeat({1, 1, 1, 1, 2}, random_.one_in(4) ? " || " : " or ", [&] {
      repeat({1, 1, 2, 3}, conjunction, [&] { conjunct(depth); });
    });
    if (!random_.one_in(16)) return;
    put(" implies ");
    comparisons();
  }

  void conjunct(int depth) {
    if (random_.one_in(10)) one_of({"not ", "!"});
    const std::size_t kind = random_.below(depth > 0 ? 12 : 60);
    if (kind == 0) return one_of({"true", "true", "false"});
    if (kind > 2 || depth == 0) return comparisons();
    const std::size_t known = names_.size();
    put(kind == 1 ? "(" : "exists (");
    if (kind == 2) {
      repeat({1, 1, 2}, ", ", [&] { existential(); });
      put(" : ");
    }
    formula(depth - 1);
    put(")");
    names_.resize(known);
  }

  void existential() {
    const std::string name = fresh_name();
    put(name);
    if (random_.one_in(3)) {
      put(" = ");
      bracketed(1, 0);
    }
    names_.push_back(name);
  }

  void comparisons() {
    const bool is_lexicographic = random_.one_in(20);
    const auto list = [&] {
      if (is_lexicographic) return repeat({2}, ", ", [&] { sum(0); });
      repeat({1, 1, 1, 1, 1, 1, 2}, ", ", [&] { sum(random_.one_in(3) ? 1 : 0); });
    };
    list();
    for (int left = random_.pick({1, 1, 1, 2}); left > 0; --left) {
      put(is_lexicographic ? random_.pick({" << ", " <<= ", " >> ", " >>= "})
                           : random_.pick({" <= ", " <= ", " < ", " >= ", " > ", " = ", " != "}));
      list();
    }
  }

  Random& random_;
  std::string text_;
  Names names_;
};

}  // namespace

void add_notation(Draft& draft) {
  if (draft.random.one_in(2)) return add_relations(draft);
  std::string text = NotationWriter(draft.random).run();
  // Negating its existentials can take more than the reader's budget, and then there is no case.
  if (!parse_union(text).ok()) return add_relations(draft);
  draft.sets.clear();
  draft.item.relations.emplace_back(std::move(text));
  draft.item.is_single = fits_without_unions(draft.item);
}

}  // namespace sdbm::harness::generate
