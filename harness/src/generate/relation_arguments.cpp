#include "generate/relation_arguments.h"

#include <map>

#include "generate/near_miss.h"
#include "operations/edit_dims.h"
#include "operations/shapes.h"

namespace sdbm::harness::generate {
namespace {

struct Wishes {
  bool is_single = false;
  bool is_bounded = false;
};

class RelationMaker {
 public:
  RelationMaker(Draft& draft, Wishes wishes)
      : draft_(draft), random_(draft.random), wishes_(wishes) {}

  /// False if an argument that must be single has no part left.
  bool run() {
    const std::vector<Space>& shapes = random_.pick(shapes_of(draft_.item.op));
    std::vector<std::vector<Relation>> members(shapes.size());
    for (std::size_t round = wishes_.is_single ? 1 : random_.pick({1, 1, 2, 3}); round > 0;
         --round) {
      for (std::size_t k = 0; k < shapes.size(); ++k) {
        if (round == 1 || !random_.one_in(3)) members[k].push_back(draw_member(shapes[k]));
      }
      for (auto entry = tuples_.begin(); entry != tuples_.end();)
        entry = random_.one_in(2) ? tuples_.erase(entry) : std::next(entry);
    }
    Case& item = draft_.item;
    item.relations.clear();
    for (std::vector<Relation>& each : members)
      item.relations.emplace_back(UnionRelation(std::move(each)));
    item.is_single = fits_without_unions(item);
    return item.is_single || !wishes_.is_single;
  }

 private:
  Tuple tuple_for(const Tuple& shape, bool is_nested = false) {
    if (shape.is_pair()) {
      Tuple first = tuple_for(shape.first(), true);
      return Tuple::pair(std::move(first), tuple_for(shape.second(), true));
    }
    if (const auto known = tuples_.find(shape.name()); known != tuples_.end()) return known->second;
    const std::size_t size = is_nested
                                 ? random_.pick({0, 1, 1, 1, 2})
                                 : random_.pick({wishes_.is_bounded ? 1 : 0, 1, 1, 1, 2, 2, 2, 3});
    Tuple tuple(random_.pick({"", "S", "T", "A"}), Names(size));
    if (!is_nested && random_.one_in(12)) tuple = Tuple::pair(tuple, Tuple("R", {}));
    return tuples_.emplace(shape.name(), tuple).first->second;
  }

  Relation draw_member(const Space& shape) {
    Names names = {"n", "m"};
    random_.shuffle(names);
    names.resize(random_.pick({0, 0, 1, 1, 2}));
    Space space = Space(names).with_tuples(tuple_for(shape.outputs()));
    if (shape.is_relation()) space = space.with_tuples(tuple_for(shape.inputs()), space.outputs());
    Set points = Set::nothing(space.dims());
    for (std::size_t parts = random_.pick({1, 1, 1, 2}); parts > 0; --parts)
      points.add_part(draw_part(space).to_matrix());
    return {space, std::move(points)};
  }

  /// The family's set, with its dims in random places. Any that are left over become locals.
  Rows draw_part(const Space& space) {
    const std::vector<Rows>& more = draft_.more_parts[0];
    Rows source = !more.empty() && random_.one_in(2) ? random_.pick(more) : draft_.sets[0];
    if (random_.one_in(2)) source = near_miss(random_, std::move(source), {});
    Rows part;
    std::vector<Linear> dims;
    while (dims.size() < space.dims()) dims.push_back(part.add_dim());
    std::vector<Linear> free = dims;
    const std::size_t first_output = space.offset(DimKind::output);
    // An access or a schedule gives its outputs by formulas, and its rows bound the inputs.
    const bool is_function = space.is_relation() && random_.one_in(2);
    if (is_function) free.resize(first_output);
    random_.shuffle(free);
    copy_rows(source, std::move(free), part);
    const std::span<const Linear> given(dims.data(), first_output);
    for (std::size_t dim = first_output; dim < dims.size(); ++dim) {
      if (is_function) {
        part.between(0, dims[dim] - draw_formula(given, part), random_.one_in(8) ? 2 : 0);
      } else if (wishes_.is_bounded && !random_.one_in(16)) {
        const Linear centre = draw_formula(given, part);
        part.between(-8, dims[dim] - centre, random_.between(0, 40));
      }
    }
    return part;
  }

  static void copy_rows(const Rows& source, std::vector<Linear> free, Rows& part) {
    std::vector<Linear> places;
    for (const bool is_local : source.is_local) {
      places.push_back(is_local || free.empty() ? part.add_local() : free.back());
      if (!is_local && !free.empty()) free.pop_back();
    }
    const auto placed = [&](const Linear& row) {
      Linear sum = {row.constant};
      for (const auto& [variable, factor] : row.entries) sum = sum + factor * places[variable];
      return sum;
    };
    for (const Linear& row : source.equalities) part.zero(placed(row));
    for (const Linear& row : source.inequalities) part.non_negative(placed(row));
  }

  Linear draw_formula(std::span<const Linear> given, Rows& part) {
    Linear sum = {random_.around_zero(2)};
    for (const Linear& dim : given) sum = sum + random_.pick({0, 0, 0, 1, 1, 1, -1, 2, 4}) * dim;
    if (!random_.one_in(4)) return sum;
    const Integer divisor = random_.pick({2, 3, 4});
    return random_.one_in(2) ? part.add_division(sum, divisor) : part.add_remainder(sum, divisor);
  }

  Draft& draft_;
  Random& random_;
  Wishes wishes_;
  /// For each name in the shapes.
  std::map<std::string, Tuple> tuples_;
};

void make_relations(Draft& draft, Wishes wishes) {
  while (!RelationMaker(draft, wishes).run()) {
    if (draft.random.one_in(4)) draft.sets[0] = Rows();
  }
  draft.sets.clear();
}

void add_words(Draft& draft, std::size_t count) {
  const Field& field = operation(draft.item.op).fields[0];
  std::vector<Integer>& words = draft.item.fields[field.name];
  while (words.size() < count) words.emplace_back(draft.random.below(field.words.size()));
}

}  // namespace

void add_relations(Draft& draft) { make_relations(draft, {}); }

void add_single_relations(Draft& draft) {
  make_relations(draft, {.is_single = true, .is_bounded = draft.random.one_in(2)});
}

void add_bounded_relations(Draft& draft) {
  make_relations(draft, {.is_single = true, .is_bounded = true});
}

void add_countable_relations(Draft& draft) { make_relations(draft, {.is_bounded = true}); }

void add_edits(Draft& draft) {
  make_relations(draft, {.is_single = true});
  const std::size_t count = draft.random.size(1, 4);
  add_words(draft, count);
  std::vector<Integer>& places = draft.item.fields["places"];
  while (places.size() < kPlacesPerEdit * count) places.emplace_back(draft.random.below(12));
}

void add_calculations(Draft& draft) {
  add_bounded_relations(draft);
  add_words(draft, draft.random.size(0, 3));
}

}  // namespace sdbm::harness::generate
