#include "arguments.h"
#include "handles.h"
#include "results.h"
#include "sdbm/parse.h"

using namespace sdbm::c;

sdbm_status sdbm_function_parse(const char* text, const sdbm_options* options,
                                sdbm_function** result) {
  return make(result,
              [&] { return decided(sdbm::parse_function(&required(text), limits(options))); });
}

sdbm_status sdbm_function_of(const sdbm_space* domain, sdbm_linear value, sdbm_function** result) {
  return make(result, [&] { return sdbm::Function::of(held(domain), linear_of(value)); });
}

sdbm_status sdbm_function_from_relation(const sdbm_relation* relation, const sdbm_options* options,
                                        sdbm_function** result) {
  return make_unless_none(
      result, [&] { return decided(to_function(held(relation).one(), limits(options))); });
}

sdbm_status sdbm_function_lexmin(const sdbm_relation* relation, const sdbm_options* options,
                                 sdbm_function** result) {
  return make_unless_none(
      result, [&] { return decided(lexmin_function(held(relation).one(), limits(options))); });
}

sdbm_status sdbm_function_lexmax(const sdbm_relation* relation, const sdbm_options* options,
                                 sdbm_function** result) {
  return make_unless_none(
      result, [&] { return decided(lexmax_function(held(relation).one(), limits(options))); });
}

sdbm_status sdbm_function_dim_min(const sdbm_relation* relation, size_t output,
                                  const sdbm_options* options, sdbm_function** result) {
  return make_unless_none(
      result, [&] { return decided(dim_min(held(relation).one(), output, limits(options))); });
}

sdbm_status sdbm_function_dim_max(const sdbm_relation* relation, size_t output,
                                  const sdbm_options* options, sdbm_function** result) {
  return make_unless_none(
      result, [&] { return decided(dim_max(held(relation).one(), output, limits(options))); });
}

sdbm_status sdbm_function_copy(const sdbm_function* function, sdbm_function** result) {
  return make(result, [&] { return held(function); });
}

void sdbm_function_free(sdbm_function* function) { delete function; }

sdbm_status sdbm_function_to_text(const sdbm_function* function, char** result) {
  return answer(result, [&] { return exported(to_isl_notation(held(function))); });
}

sdbm_status sdbm_function_space(const sdbm_function* function, sdbm_space** result) {
  return make(result, [&] { return held(function).space(); });
}

sdbm_status sdbm_function_to_relation(const sdbm_function* function, sdbm_relation** result) {
  return make(result, [&] { return to_relation(held(function)); });
}

sdbm_status sdbm_function_domain(const sdbm_function* function, sdbm_relation** result) {
  return make(result, [&] { return domain(held(function)); });
}

sdbm_status sdbm_function_extend_piece(const sdbm_function* function, size_t index,
                                       sdbm_function** result) {
  return make(result, [&] { return extend_piece(held(function), index); });
}

sdbm_status sdbm_function_output(const sdbm_function* function, size_t index,
                                 sdbm_function** result) {
  return make(result, [&] { return output(held(function), index); });
}

sdbm_status sdbm_function_evaluate(const sdbm_function* function, sdbm_numbers point,
                                   sdbm_numbers** result) {
  return answer(result, [&]() -> sdbm_numbers* {
    const auto values = evaluate(held(function), integers_of(point));
    return values ? exported(std::span(*values)) : nullptr;
  });
}

sdbm_status sdbm_function_is_equal(const sdbm_function* a, const sdbm_function* b,
                                   const sdbm_options* options, bool* result) {
  return answer(result, [&] { return decided(is_equal(held(a), held(b), limits(options))); });
}

sdbm_status sdbm_function_minimize(const sdbm_function* function, const sdbm_options* options,
                                   sdbm_extremum** result) {
  return answer(result,
                [&] { return exported(decided(minimize(held(function), limits(options)))); });
}

sdbm_status sdbm_function_maximize(const sdbm_function* function, const sdbm_options* options,
                                   sdbm_extremum** result) {
  return answer(result,
                [&] { return exported(decided(maximize(held(function), limits(options)))); });
}

sdbm_status sdbm_function_compare(const sdbm_function* a, int comparison, const sdbm_function* b,
                                  const sdbm_options* options, sdbm_relation** result) {
  return make(result, [&] {
    return decided(compare(held(a), choice_of<sdbm::Comparison::greater>(comparison), held(b),
                           limits(options)));
  });
}

sdbm_status sdbm_function_unite(const sdbm_function* a, const sdbm_function* b, int overlap,
                                const sdbm_options* options, sdbm_function** result) {
  return make(result, [&] {
    return decided(
        unite(held(a), held(b), choice_of<sdbm::Overlap::maximum>(overlap), limits(options)));
  });
}

sdbm_status sdbm_function_scale(const sdbm_function* function, sdbm_integer numerator,
                                sdbm_integer denominator, sdbm_function** result) {
  return make(result, [&] {
    return scale(held(function), sdbm::Rational(integer_of(numerator), integer_of(denominator)));
  });
}

sdbm_status sdbm_function_modulo(const sdbm_function* function, sdbm_integer modulus,
                                 const sdbm_options* options, sdbm_function** result) {
  return make(result, [&] {
    return decided(modulo(held(function), integer_of(modulus), limits(options)));
  });
}

#define SDBM_DEFINE(name)                                                                  \
  sdbm_status sdbm_function_##name(const sdbm_function* a, const sdbm_function* b,         \
                                   const sdbm_options* options, sdbm_function** result) {  \
    return make(result, [&] { return decided(name(held(a), held(b), limits(options))); }); \
  }
SDBM_DEFINE(add)
SDBM_DEFINE(subtract)
SDBM_DEFINE(minimum)
SDBM_DEFINE(maximum)
SDBM_DEFINE(apply_range)
SDBM_DEFINE(range_product)
#undef SDBM_DEFINE

#define SDBM_DEFINE(name)                                                                      \
  sdbm_status sdbm_function_##name(const sdbm_function* function, const sdbm_options* options, \
                                   sdbm_function** result) {                                   \
    return make(result, [&] { return decided(name(held(function), limits(options))); });       \
  }
SDBM_DEFINE(round_down)
SDBM_DEFINE(round_up)
SDBM_DEFINE(coalesce)
#undef SDBM_DEFINE

#define SDBM_DEFINE(name)                                                                         \
  sdbm_status sdbm_function_##name(const sdbm_function* function, const sdbm_relation* set,       \
                                   const sdbm_options* options, sdbm_function** result) {         \
    return make(result,                                                                           \
                [&] { return decided(name(held(function), held(set).one(), limits(options))); }); \
  }
SDBM_DEFINE(intersect_domain)
SDBM_DEFINE(gist)
#undef SDBM_DEFINE
