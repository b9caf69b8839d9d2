#include "arguments.h"
#include "handles.h"
#include "results.h"
#include "sdbm/parse.h"

using namespace sdbm::c;

sdbm_status sdbm_relation_parse(const char* text, const sdbm_options* options,
                                sdbm_relation** result) {
  return make(result,
              [&] { return decided(sdbm::parse_relation(&required(text), limits(options))); });
}

sdbm_status sdbm_relation_parse_union(const char* text, const sdbm_options* options,
                                      sdbm_relation** result) {
  return make(result, [&] { return decided(sdbm::parse_union(&required(text), limits(options))); });
}

sdbm_status sdbm_relation_from_set(const sdbm_space* space, const sdbm_set* points,
                                   sdbm_relation** result) {
  return make(result, [&] { return sdbm::Relation(held(space), held(points)); });
}

sdbm_status sdbm_relation_to_union(const sdbm_relation* relation, sdbm_relation** result) {
  return make(result, [&] { return held(relation).all(); });
}

sdbm_status sdbm_relation_copy(const sdbm_relation* relation, sdbm_relation** result) {
  return make(result, [&] { return held(relation); });
}

void sdbm_relation_free(sdbm_relation* relation) { delete relation; }

sdbm_status sdbm_relation_to_text(const sdbm_relation* relation, char** result) {
  return answer(result,
                [&] { return exported(held(relation).call(SDBM_OVERLOADS(to_isl_notation))); });
}

sdbm_status sdbm_relation_space(const sdbm_relation* relation, sdbm_space** result) {
  return make(result, [&] { return held(relation).space(); });
}

sdbm_status sdbm_relation_member_count(const sdbm_relation* relation, size_t* result) {
  return answer(result, [&] { return held(relation).members().size(); });
}

sdbm_status sdbm_relation_member(const sdbm_relation* relation, size_t index,
                                 sdbm_relation** result) {
  return make(result, [&] {
    const std::span<const sdbm::Relation> members = held(relation).members();
    if (index >= members.size()) throw sdbm::Error("there is no member " + std::to_string(index));
    return members[index];
  });
}

sdbm_status sdbm_relation_extract(const sdbm_relation* relation, const sdbm_space* space,
                                  sdbm_relation** result) {
  return make(result, [&] { return held(relation).all().extract(held(space)); });
}

#define SDBM_DEFINE(name)                                                                      \
  sdbm_status sdbm_relation_##name(const sdbm_relation* relation, const sdbm_options* options, \
                                   bool* result) {                                             \
    return answer(result,                                                                      \
                  [&] { return held(relation).call(SDBM_OVERLOADS(name), limits(options)); }); \
  }
SDBM_QUESTIONS(SDBM_DEFINE)
#undef SDBM_DEFINE

#define SDBM_DEFINE(name)                                                          \
  sdbm_status sdbm_relation_##name(const sdbm_relation* a, const sdbm_relation* b, \
                                   const sdbm_options* options, bool* result) {    \
    return answer(result, [&] {                                                    \
      return held(a).call_with(held(b), SDBM_OVERLOADS(name), limits(options));    \
    });                                                                            \
  }
SDBM_COMPARISONS(SDBM_DEFINE)
#undef SDBM_DEFINE

#define SDBM_DEFINE(name)                                                                      \
  sdbm_status sdbm_relation_##name(const sdbm_relation* relation, const sdbm_options* options, \
                                   sdbm_relation** result) {                                   \
    return make(result,                                                                        \
                [&] { return held(relation).call(SDBM_OVERLOADS(name), limits(options)); });   \
  }
SDBM_UNARY_OPERATIONS(SDBM_DEFINE)
#undef SDBM_DEFINE

#define SDBM_DEFINE(name)                                                                      \
  sdbm_status sdbm_relation_##name(const sdbm_relation* relation, const sdbm_options* options, \
                                   sdbm_relation** result) {                                   \
    return make_unless_none(                                                                   \
        result, [&] { return held(relation).call(SDBM_OVERLOADS(name), limits(options)); });   \
  }
SDBM_LEXICOGRAPHIC_OPTIMA(SDBM_DEFINE)
#undef SDBM_DEFINE

#define SDBM_DEFINE(name)                                                                 \
  sdbm_status sdbm_relation_##name(const sdbm_relation* a, const sdbm_relation* b,        \
                                   const sdbm_options* options, sdbm_relation** result) { \
    return make(result, [&] {                                                             \
      return held(a).call_with(held(b), SDBM_OVERLOADS(name), limits(options));           \
    });                                                                                   \
  }
SDBM_BINARY_OPERATIONS(SDBM_DEFINE)
#undef SDBM_DEFINE

#define SDBM_DEFINE(name)                                                                   \
  sdbm_status sdbm_relation_##name(const sdbm_relation* relation, sdbm_relation** result) { \
    return make(result, [&] { return held(relation).call(SDBM_OVERLOADS(name)); });         \
  }
SDBM_RESHAPINGS(SDBM_DEFINE)
#undef SDBM_DEFINE

#define SDBM_DEFINE(name)                                                                   \
  sdbm_status sdbm_relation_##name(const sdbm_relation* relation, int half,                 \
                                   const sdbm_options* options, sdbm_relation** result) {   \
    return make(result, [&] {                                                               \
      return held(relation).call(SDBM_OVERLOADS(name), choice_of<sdbm::Half::second>(half), \
                                 limits(options));                                          \
    });                                                                                     \
  }
SDBM_FACTORS(SDBM_DEFINE)
#undef SDBM_DEFINE

sdbm_status sdbm_relation_intersect_parameters(const sdbm_relation* a, const sdbm_relation* b,
                                               const sdbm_options* options,
                                               sdbm_relation** result) {
  return make(result, [&] {
    return held(a).call(SDBM_OVERLOADS(intersect_parameters), held(b).one(), limits(options));
  });
}

sdbm_status sdbm_relation_lex_order(const sdbm_relation* a, int comparison, const sdbm_relation* b,
                                    const sdbm_options* options, sdbm_relation** result) {
  return make(result, [&] {
    return ordered(held(a), choice_of<sdbm::Comparison::greater>(comparison), held(b),
                   limits(options));
  });
}

sdbm_status sdbm_relation_project(const sdbm_relation* relation, sdbm_dim first, size_t count,
                                  const sdbm_options* options, sdbm_relation** result) {
  return make(result, [&] {
    return held(relation).call(SDBM_OVERLOADS(project), dim_of(first), count, limits(options));
  });
}

sdbm_status sdbm_relation_align_parameters(const sdbm_relation* relation, const sdbm_space* model,
                                           sdbm_relation** result) {
  return make(result,
              [&] { return held(relation).call(SDBM_OVERLOADS(align_parameters), held(model)); });
}

sdbm_status sdbm_relation_flat(const sdbm_relation* relation, sdbm_set** result) {
  return make(result, [&] { return held(relation).one().flat(); });
}

sdbm_status sdbm_relation_with_space(const sdbm_relation* relation, const sdbm_space* space,
                                     sdbm_relation** result) {
  return make(result, [&] { return held(relation).one().with_space(held(space)); });
}

sdbm_status sdbm_relation_insert_dims(const sdbm_relation* relation, sdbm_dim before, size_t count,
                                      const char* const* names, sdbm_relation** result) {
  return make(result, [&] {
    return insert_dims(held(relation).one(), dim_of(before), names_or_blanks(names, count));
  });
}

sdbm_status sdbm_relation_move_dims(const sdbm_relation* relation, sdbm_dim first, size_t count,
                                    sdbm_dim before, sdbm_relation** result) {
  return make(result, [&] {
    return move_dims(held(relation).one(), dim_of(first), count, dim_of(before));
  });
}

sdbm_status sdbm_relation_forget(const sdbm_relation* relation, sdbm_dim first, size_t count,
                                 const sdbm_options* options, sdbm_relation** result) {
  return make(result, [&] {
    return decided(forget(held(relation).one(), dim_of(first), count, limits(options)));
  });
}

sdbm_status sdbm_relation_fix(const sdbm_relation* relation, sdbm_dim dim, sdbm_integer value,
                              sdbm_relation** result) {
  return make(result, [&] { return fix(held(relation).one(), dim_of(dim), integer_of(value)); });
}

sdbm_status sdbm_relation_equate(const sdbm_relation* relation, sdbm_dim first, sdbm_dim second,
                                 sdbm_relation** result) {
  return make(result, [&] { return equate(held(relation).one(), dim_of(first), dim_of(second)); });
}
