// The public IslConverter, on the isl that the bridge is linked with.

#include "bridge/converter.h"
#include "bridge/linked_isl.h"
#include "sdbm/isl.h"

// Weak, so that an isl which hides them still links. The converter then goes the public way.
#define SDBM_DECLARE(name, ...) \
  [[gnu::weak]] std::type_identity_t<__VA_ARGS__> private_##name __asm__(#name);
extern "C" {
SDBM_BUILDING_FUNCTIONS(SDBM_DECLARE)
}
#undef SDBM_DECLARE

namespace sdbm {
namespace {

isl_map* write_publicly(isl_space* space, const Set& set) {
  if (isl_space_is_map(space) == isl_bool_true) return to_isl_map(space, set).release();
  return reinterpret_cast<isl_map*>(to_isl_set(space, set).release());
}

const bridge::ConverterApi& linked_converter_api() {
  static const bridge::ConverterApi api = [] {
    bridge::ConverterApi linked = {.write_publicly = write_publicly};
#define SDBM_LINK(name) linked.name = &::name;
    SDBM_CONVERTING_FUNCTIONS(SDBM_LINK)
#undef SDBM_LINK
#define SDBM_LINK(name, ...) linked.name = &private_##name;
    SDBM_BUILDING_FUNCTIONS(SDBM_LINK)
#undef SDBM_LINK
    return linked;
  }();
  return api;
}

void require_kind(const Space& space, bool is_relation) {
  if (space.is_relation() == is_relation) return;
  throw Error(std::string("expected a ") + (is_relation ? "relation" : "set") + ", and got " +
              to_isl_notation(space));
}

template <class T>
IslOwned<T> as_result(void* object) {
  if (object == nullptr) throw Error("isl reported a failure");
  return IslOwned<T>(static_cast<T*>(object));
}

}  // namespace

IslConverter::IslConverter(isl_ctx* context) : context_(context) {
  if (context == nullptr) throw Error("the isl object is null");
  converter_ =
      std::make_unique<bridge::Converter>(bridge::linked_isl(), linked_converter_api(), context);
}

IslConverter::~IslConverter() = default;

Space IslConverter::from_isl(isl_space* space) { return converter_->read(space); }

Relation IslConverter::from_isl(isl_set* set) { return from_isl(reinterpret_cast<isl_map*>(set)); }

Relation IslConverter::from_isl(isl_map* map) { return converter_->read(map); }

UnionRelation IslConverter::from_isl(isl_union_set* all) {
  return from_isl(reinterpret_cast<isl_union_map*>(all));
}

UnionRelation IslConverter::from_isl(isl_union_map* all) { return converter_->read(all); }

ScheduleTree IslConverter::from_isl(isl_schedule* schedule) { return converter_->read(schedule); }

Result<Function> IslConverter::from_isl(isl_pw_multi_aff* function, const Options& options) {
  const bridge::FreeOfCharge free_of_charge(bridge::linked_isl(), context_);
  const IslOwned<isl_space> space(isl_pw_multi_aff_get_space(function));
  isl_pw_multi_aff* copy = isl_pw_multi_aff_copy(function);
  const auto graph = isl_space_is_set(space.get()) == isl_bool_true
                         ? as_result<isl_map>(isl_set_from_pw_multi_aff(copy))
                         : as_result<isl_map>(isl_map_from_pw_multi_aff(copy));
  Result<std::optional<Function>> found = lexmin_function(from_isl(graph.get()), options);
  if (!found.ok()) return found.undecided();
  return std::move(found).value().value();
}

IslOwned<isl_space> IslConverter::to_isl_space(const Space& space) {
  return as_result<isl_space>(converter_->write(space));
}

IslOwned<isl_set> IslConverter::to_isl_set(const Relation& set) {
  require_kind(set.space(), false);
  return as_result<isl_set>(converter_->write(set));
}

IslOwned<isl_map> IslConverter::to_isl_map(const Relation& relation) {
  require_kind(relation.space(), true);
  return as_result<isl_map>(converter_->write(relation));
}

IslOwned<isl_union_set> IslConverter::to_isl_union_set(const UnionRelation& all) {
  if (!all.members().empty()) require_kind(all.members()[0].space(), false);
  return as_result<isl_union_set>(converter_->write(all));
}

IslOwned<isl_union_map> IslConverter::to_isl_union_map(const UnionRelation& all) {
  if (!all.members().empty()) require_kind(all.members()[0].space(), true);
  return as_result<isl_union_map>(converter_->write(all));
}

IslOwned<isl_pw_multi_aff> IslConverter::to_isl_function(const Function& function) {
  const bridge::FreeOfCharge free_of_charge(bridge::linked_isl(), context_);
  const Relation graph = to_relation(function);
  return as_result<isl_pw_multi_aff>(graph.space().is_set()
                                         ? isl_pw_multi_aff_from_set(to_isl_set(graph).release())
                                         : isl_pw_multi_aff_from_map(to_isl_map(graph).release()));
}

}  // namespace sdbm
