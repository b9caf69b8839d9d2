#include "bridge/converter.h"

#include <algorithm>

#include "bridge/isl_rows.h"

namespace sdbm::bridge {
namespace {

/// Lets isl copy from words, as if they were its own integers.
template <class Cell>
class RowImage {
 public:
  explicit RowImage(std::size_t size) : cells_(size), limbs_(size) {}

  void set(std::size_t column, std::int64_t word) {
    if constexpr (std::is_same_v<Cell, GmpCell>) {
      limbs_[column] = std::abs(word);
      cells_[column].value = {0, int{word > 0} - int{word < 0}, &limbs_[column]};
    } else {
      cells_[column].bits = static_cast<std::uintptr_t>(word) << 32 | 1;
    }
  }
  Cell* cells() { return cells_.data(); }

 private:
  std::vector<Cell> cells_;
  std::vector<mp_limb_t> limbs_;
};

}  // namespace

Set read_points(const IslAccess& isl, const ConverterApi& api, isl_map* map) {
  const auto space = own(succeeded(api.isl_map_get_space(map)), isl.api.isl_space_free);
  Set points = Set::nothing(api.isl_space_dim(space.get(), isl_dim_all));
  for_each_in(map, api.isl_map_foreach_basic_map, isl.api.isl_basic_map_free,
              [&](isl_basic_map* part) { points.add_part(read_matrix(isl, part)); });
  return points;
}

Converter::~Converter() {
  for (const auto& [name, id] : id_of_name_) api_.isl_id_free(id);
}

Converter::OwnedSpace Converter::owned(isl_space* space) const {
  return {succeeded(space), isl_.api.isl_space_free};
}

std::string Converter::read(isl_id* id) {
  if (const auto known = name_of_id_.find(succeeded(id)); known != name_of_id_.end())
    return known->second;
  const char* own = api_.isl_id_get_name(id);
  std::string name = own != nullptr && *own != '\0' ? own : "_";
  while (!id_of_name_.emplace(name, id).second)
    name.append("_").append(std::to_string(id_of_name_.size()));
  return name_of_id_[api_.isl_id_copy(id)] = name;
}

std::string Converter::read_dim(isl_space* space, isl_dim_type type, unsigned index) {
  if (api_.isl_space_has_dim_id(space, type, index) != isl_bool_true) return "";
  return read(own(api_.isl_space_get_dim_id(space, type, index), api_.isl_id_free).get());
}

Tuple Converter::read_tuple(isl_space* space, isl_dim_type type) {
  std::string name;
  if (api_.isl_space_has_tuple_id(space, type) == isl_bool_true)
    name = read(own(api_.isl_space_get_tuple_id(space, type), api_.isl_id_free).get());
  const bool is_input = type == isl_dim_in;
  const bool is_set = api_.isl_space_is_set(space) == isl_bool_true;
  const auto is_pair =
      is_input ? api_.isl_space_domain_is_wrapping
               : (is_set ? api_.isl_space_is_wrapping : api_.isl_space_range_is_wrapping);
  if (is_pair(space) == isl_bool_true) {
    isl_space* side = api_.isl_space_copy(space);
    if (!is_set) side = (is_input ? api_.isl_space_domain : api_.isl_space_range)(side);
    const OwnedSpace pair = owned(api_.isl_space_unwrap(side));
    // isl's parser wraps sets too, on its way to a result.
    if (api_.isl_space_is_set(pair.get()) == isl_bool_true ||
        api_.isl_space_is_params(pair.get()) == isl_bool_true)
      throw Error("a nested tuple is no pair");
    Tuple first = read_tuple(pair.get(), isl_dim_in);
    return Tuple::pair(std::move(first), read_tuple(pair.get(), isl_dim_out), std::move(name));
  }
  Names dims(api_.isl_space_dim(space, type));
  for (unsigned index = 0; index < dims.size(); ++index) {
    dims[index] = read_dim(space, type, index);
  }
  return {std::move(name), std::move(dims)};
}

Space Converter::read(isl_space* space) {
  const FreeOfCharge free_of_charge(isl_, context_);
  Names parameters(api_.isl_space_dim(succeeded(space), isl_dim_param));
  for (unsigned index = 0; index < parameters.size(); ++index)
    parameters[index] = read_dim(space, isl_dim_param, index);
  if (parameters != read_parameters_.parameters()) read_parameters_ = Space(std::move(parameters));
  if (api_.isl_space_is_params(space) == isl_bool_true) return read_parameters_;
  if (api_.isl_space_is_set(space) == isl_bool_true)
    return read_parameters_.with_tuples(read_tuple(space, isl_dim_out));
  Tuple inputs = read_tuple(space, isl_dim_in);
  return read_parameters_.with_tuples(std::move(inputs), read_tuple(space, isl_dim_out));
}

Relation Converter::read(isl_map* map) {
  const FreeOfCharge free_of_charge(isl_, context_);
  return {read(owned(api_.isl_map_get_space(map)).get()), read_points(isl_, api_, map)};
}

UnionRelation Converter::read(isl_union_map* all) {
  const FreeOfCharge free_of_charge(isl_, context_);
  const Space parameters = read(owned(api_.isl_union_map_get_space(all)).get());
  std::vector<Relation> members;
  for_each_in(all, api_.isl_union_map_foreach_map, api_.isl_map_free,
              [&](isl_map* map) { members.push_back(read(map)); });
  return UnionRelation(std::move(members), parameters);
}

isl_id* Converter::id_named(const std::string& name) {
  auto known = id_of_name_.find(name);
  if (known == id_of_name_.end()) {
    known = id_of_name_.emplace(name, succeeded(api_.isl_id_alloc(context_, name.c_str(), nullptr)))
                .first;
    name_of_id_[known->second] = name;
  }
  return api_.isl_id_copy(known->second);
}

void Converter::use_parameters_of(const Space& space) {
  if (isl_parameters_ != nullptr && written_parameters_.has_parameters_of(space)) return;
  written_tuples_.clear();
  OwnedSpace parameters = owned(api_.isl_space_params_alloc(context_, space.parameters().size()));
  for (unsigned index = 0; index < space.parameters().size(); ++index) {
    isl_id* id = id_named(space.parameters()[index]);
    parameters = owned(api_.isl_space_set_dim_id(parameters.release(), isl_dim_param, index, id));
  }
  isl_parameters_ = std::move(parameters);
  written_parameters_ = space.with_tuples();
}

/// As a set space.
isl_space* Converter::write_tuple(const Tuple& tuple) {
  for (auto [entry, end] = written_tuples_.equal_range(tuple.hash()); entry != end; ++entry) {
    const auto& [known, written] = entry->second;
    if (known == tuple && known.dims() == tuple.dims()) return api_.isl_space_copy(written.get());
  }
  isl_space* space = nullptr;
  if (tuple.is_pair()) {
    OwnedSpace first = owned(write_tuple(tuple.first()));
    isl_space* second = write_tuple(tuple.second());
    space = api_.isl_space_wrap(api_.isl_space_map_from_domain_and_range(first.release(), second));
  } else {
    space = api_.isl_space_set_from_params(api_.isl_space_copy(isl_parameters_.get()));
    space = api_.isl_space_add_dims(space, isl_dim_set, tuple.size());
    for (unsigned index = 0; index < tuple.size(); ++index) {
      if (!tuple.dims()[index].empty())
        space = api_.isl_space_set_dim_id(space, isl_dim_set, index, id_named(tuple.dims()[index]));
    }
  }
  if (!tuple.name().empty())
    space = api_.isl_space_set_tuple_id(space, isl_dim_set, id_named(tuple.name()));
  written_tuples_.emplace(tuple.hash(), std::pair(tuple, owned(space)));
  return api_.isl_space_copy(space);
}

isl_space* Converter::write(const Space& space) {
  const FreeOfCharge free_of_charge(isl_, context_);
  use_parameters_of(space);
  if (space.has_no_tuple()) return api_.isl_space_copy(isl_parameters_.get());
  OwnedSpace outputs = owned(write_tuple(space.outputs()));
  if (space.is_set()) return outputs.release();
  isl_space* inputs = write_tuple(space.inputs());
  return succeeded(api_.isl_space_map_from_domain_and_range(inputs, outputs.release()));
}

bool Converter::can_build(const Set& set) const {
#define SDBM_REQUIRE(name, ...) \
  if (api_.name == nullptr) return false;
  SDBM_BUILDING_FUNCTIONS(SDBM_REQUIRE)
#undef SDBM_REQUIRE
  if (!isl_.reads_directly()) return false;
  const auto holds = isl_.encoding == Encoding::gmp ? GmpCell::holds : SmallCell::holds;
  const auto holds_integer = [&](const Integer& entry) {
    return entry.fits_int64() && holds(entry.to_int64());
  };
  return std::ranges::all_of(set.parts(), [&](const ConstraintMatrix& part) {
    return part.fits_int64() &&
           std::all_of(part.narrow_entries(), part.narrow_entries() + part.rows() * part.columns(),
                       holds) &&
           std::ranges::all_of(part.division_entries(), holds_integer);
  });
}

template <class Cell>
isl_basic_map* Converter::build(isl_space* space, const ConstraintMatrix& part) const {
  isl_basic_map* map =
      succeeded(api_.isl_basic_map_alloc_space(api_.isl_space_copy(space), part.locals(),
                                               part.equalities(), part.rows() - part.equalities()));
  const RawBasicMap& fields = raw(map);
  const std::size_t columns = part.columns();
  RowImage<Cell> image(1 + columns);
  const std::span<const Integer> divisions = part.division_entries();
  for (std::size_t local = 0; local < part.locals(); ++local) {
    const std::size_t own_column = 1 + part.dims() + local;
    const auto entry = [&](std::size_t column) {
      return divisions.empty() ? 0 : divisions[local * columns + column].to_int64();
    };
    image.set(0, -entry(own_column));
    for (std::size_t column = 0; column < columns; ++column)
      image.set(1 + column, column < own_column ? entry(column) : 0);
    api_.isl_seq_cpy(fields.division_rows[api_.isl_basic_map_alloc_div(map)], image.cells(),
                     1 + columns);
  }
  const std::int64_t* entry = part.narrow_entries();
  for (std::size_t row = 0; row < part.rows(); ++row) {
    for (std::size_t column = 0; column < columns; ++column) image.set(column, *entry++);
    const bool is_equality = row < part.equalities();
    const int index = (is_equality ? api_.isl_basic_map_alloc_equality
                                   : api_.isl_basic_map_alloc_inequality)(map);
    api_.isl_seq_cpy((is_equality ? fields.equality_rows : fields.inequality_rows)[index],
                     image.cells(), columns);
  }
  return api_.isl_basic_map_finalize(api_.isl_basic_map_simplify(map));
}

isl_map* Converter::write(const Relation& relation) {
  const FreeOfCharge free_of_charge(isl_, context_);
  const OwnedSpace space = owned(write(relation.space()));
  const Set& set = relation.flat();
  if (!can_build(set)) {
    if (api_.write_publicly == nullptr) throw Error("a number is too long");
    return api_.write_publicly(space.get(), set);
  }
  auto map = own(succeeded(api_.isl_map_alloc_space(api_.isl_space_copy(space.get()),
                                                    static_cast<int>(set.parts().size()), 0)),
                 api_.isl_map_free);
  for (const ConstraintMatrix& part : set.parts()) {
    isl_basic_map* built = isl_.encoding == Encoding::gmp ? build<GmpCell>(space.get(), part)
                                                          : build<SmallCell>(space.get(), part);
    map.reset(succeeded(api_.isl_map_add_basic_map(map.release(), built)));
  }
  return map.release();
}

isl_union_map* Converter::write(const UnionRelation& all) {
  const FreeOfCharge free_of_charge(isl_, context_);
  auto written =
      own(succeeded(api_.isl_union_map_empty(write(all.space()))), api_.isl_union_map_free);
  for (const Relation& member : all.members()) {
    isl_map* map = write(member);
    written.reset(succeeded(api_.isl_union_map_add_map(written.release(), map)));
  }
  return written.release();
}

}  // namespace sdbm::bridge
