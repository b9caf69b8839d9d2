#include "arguments.h"
#include "handles.h"
#include "results.h"

using namespace sdbm::c;

namespace {

sdbm::Tuple tuple_of(const sdbm_tuple& tuple) {
  return {tuple.name != nullptr ? tuple.name : "", names_or_blanks(tuple.dims, tuple.count)};
}

}  // namespace

sdbm_status sdbm_space_new(const sdbm_tuple* parameters, const sdbm_tuple* inputs,
                           const sdbm_tuple* outputs, sdbm_space** result) {
  return make(result, [&] {
    const sdbm::Space base(parameters != nullptr ? tuple_of(*parameters).dims() : sdbm::Names());
    if (inputs != nullptr) return base.with_tuples(tuple_of(*inputs), tuple_of(required(outputs)));
    return outputs != nullptr ? base.with_tuples(tuple_of(*outputs)) : base;
  });
}

void sdbm_space_free(sdbm_space* space) { delete space; }

sdbm_status sdbm_space_to_text(const sdbm_space* space, char** result) {
  return answer(result, [&] { return exported(to_isl_notation(held(space))); });
}

sdbm_status sdbm_space_is_equal(const sdbm_space* a, const sdbm_space* b, bool* result) {
  return answer(result, [&] { return held(a) == held(b); });
}

sdbm_status sdbm_space_tuple_count(const sdbm_space* space, size_t* result) {
  return answer(result, [&] { return held(space).is_relation() ? 2 : int{held(space).is_set()}; });
}

sdbm_status sdbm_space_dims(const sdbm_space* space, int kind, size_t* result) {
  return answer(result, [&] { return held(space).dims(dim_kind_of(kind)); });
}

sdbm_status sdbm_space_dim_name(const sdbm_space* space, sdbm_dim dim, char** result) {
  return answer(result, [&] {
    const sdbm::Space& own = held(space);
    const std::size_t index = own.position(dim_of(dim)) - own.offset(dim_kind_of(dim.kind));
    return exported(own.names(dim_kind_of(dim.kind))[index]);
  });
}

sdbm_status sdbm_space_tuple_name(const sdbm_space* space, int kind, char** result) {
  return answer(result, [&] {
    if (dim_kind_of(kind) == sdbm::DimKind::parameter)
      throw sdbm::Error("the parameters are no tuple");
    return exported((kind == SDBM_INPUT ? held(space).inputs() : held(space).outputs()).name());
  });
}

sdbm_status sdbm_space_with_dim_name(const sdbm_space* space, sdbm_dim dim, const char* name,
                                     sdbm_space** result) {
  return make(result, [&] { return held(space).with_dim_name(dim_of(dim), &required(name)); });
}

sdbm_status sdbm_space_with_tuple_name(const sdbm_space* space, int kind, const char* name,
                                       sdbm_space** result) {
  return make(result,
              [&] { return held(space).with_tuple_name(dim_kind_of(kind), &required(name)); });
}
