#include "arguments.h"
#include "handles.h"
#include "results.h"

using namespace sdbm::c;

namespace {

const sdbm::QuasiPolynomial& only_member(const sdbm_polynomial* polynomial) {
  const std::vector<sdbm::QuasiPolynomial>& all = held(polynomial);
  if (all.size() == 1) return all[0];
  throw sdbm::Error("expected one space, and got a union of " + std::to_string(all.size()));
}

}  // namespace

sdbm_status sdbm_set_count(const sdbm_set* set, const sdbm_options* options,
                           sdbm_numbers** result) {
  return answer(result, [&]() -> sdbm_numbers* {
    const std::optional<sdbm::Integer> found = decided(count(held(set), limits(options)));
    return found ? exported(std::optional(sdbm::Point{*found})) : nullptr;
  });
}

sdbm_status sdbm_relation_count(const sdbm_relation* relation, const sdbm_options* options,
                                sdbm_polynomial** result) {
  return make_unless_none(result, [&] { return counts_of(held(relation), limits(options)); });
}

sdbm_status sdbm_polynomial_parse(const char* text, const sdbm_options* options,
                                  sdbm_polynomial** result) {
  return make(result, [&] {
    return decided(sdbm::parse_quasi_polynomials(&required(text), limits(options)));
  });
}

void sdbm_polynomial_free(sdbm_polynomial* polynomial) { delete polynomial; }

sdbm_status sdbm_polynomial_to_text(const sdbm_polynomial* polynomial, char** result) {
  return answer(result, [&] { return exported(to_isl_notation(held(polynomial))); });
}

sdbm_status sdbm_polynomial_member_count(const sdbm_polynomial* polynomial, size_t* result) {
  return answer(result, [&] { return held(polynomial).size(); });
}

sdbm_status sdbm_polynomial_member(const sdbm_polynomial* polynomial, size_t index,
                                   sdbm_polynomial** result) {
  return make(result, [&] {
    if (index >= held(polynomial).size())
      throw sdbm::Error("there is no member " + std::to_string(index));
    return std::vector{held(polynomial)[index]};
  });
}

sdbm_status sdbm_polynomial_space(const sdbm_polynomial* polynomial, sdbm_space** result) {
  return make(result, [&] { return only_member(polynomial).space(); });
}

sdbm_status sdbm_polynomial_evaluate(const sdbm_polynomial* polynomial, sdbm_numbers point,
                                     sdbm_numbers** result) {
  return answer(result, [&] {
    const sdbm::Rational value = evaluate(only_member(polynomial), integers_of(point));
    return exported(std::span(&value, 1));
  });
}

sdbm_status sdbm_polynomial_add(const sdbm_polynomial* a, const sdbm_polynomial* b,
                                const sdbm_options* options, sdbm_polynomial** result) {
  return make(result, [&] {
    return std::vector{decided(add(only_member(a), only_member(b), limits(options)))};
  });
}

sdbm_status sdbm_polynomial_multiply(const sdbm_polynomial* a, const sdbm_polynomial* b,
                                     const sdbm_options* options, sdbm_polynomial** result) {
  return make(result, [&] {
    return std::vector{decided(multiply(only_member(a), only_member(b), limits(options)))};
  });
}
