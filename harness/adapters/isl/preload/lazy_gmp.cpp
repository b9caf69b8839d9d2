#include "preload/lazy_gmp.h"

#include <dlfcn.h>
#include <gmp.h>

#include <atomic>

// Each function of GMP that the core calls: its result, name, parameters and arguments.
#define SDBM_GMP_FUNCTIONS(X)                                                   \
  X(void, mpz_add, (mpz_ptr r, mpz_srcptr a, mpz_srcptr b), (r, a, b))          \
  X(void, mpz_sub, (mpz_ptr r, mpz_srcptr a, mpz_srcptr b), (r, a, b))          \
  X(void, mpz_mul, (mpz_ptr r, mpz_srcptr a, mpz_srcptr b), (r, a, b))          \
  X(void, mpz_gcd, (mpz_ptr r, mpz_srcptr a, mpz_srcptr b), (r, a, b))          \
  X(void, mpz_and, (mpz_ptr r, mpz_srcptr a, mpz_srcptr b), (r, a, b))          \
  X(void, mpz_fdiv_q, (mpz_ptr r, mpz_srcptr a, mpz_srcptr b), (r, a, b))       \
  X(void, mpz_fdiv_r, (mpz_ptr r, mpz_srcptr a, mpz_srcptr b), (r, a, b))       \
  X(void, mpz_mul_2exp, (mpz_ptr r, mpz_srcptr a, mp_bitcnt_t n), (r, a, n))    \
  X(unsigned long, mpz_fdiv_ui, (mpz_srcptr a, unsigned long n), (a, n))        \
  X(void, mpz_set, (mpz_ptr r, mpz_srcptr a), (r, a))                           \
  X(int, mpz_set_str, (mpz_ptr r, const char* text, int base), (r, text, base)) \
  X(char*, mpz_get_str, (char* text, int base, mpz_srcptr a), (text, base, a))  \
  X(long, mpz_get_si, (mpz_srcptr a) noexcept, (a))                             \
  X(int, mpz_fits_slong_p, (mpz_srcptr a) noexcept, (a))                        \
  X(int, mpz_cmp, (mpz_srcptr a, mpz_srcptr b) noexcept, (a, b))                \
  X(size_t, mpz_sizeinbase, (mpz_srcptr a, int base) noexcept, (a, base))       \
  X(mpz_srcptr, mpz_roinit_n, (mpz_ptr r, mp_srcptr limbs, mp_size_t n), (r, limbs, n))

// NOLINTBEGIN(bugprone-macro-parentheses,readability-inconsistent-declaration-parameter-name)
#define SDBM_FORWARD(Result, name, parameters, arguments)         \
  namespace {                                                     \
  std::atomic<decltype(&name)> real_##name;                       \
  }                                                               \
  extern "C" Result name parameters {                             \
    return real_##name.load(std::memory_order_relaxed) arguments; \
  }
SDBM_GMP_FUNCTIONS(SDBM_FORWARD)

bool sdbm::preload::load_gmp() {
  void* gmp = dlopen("libgmp.so.10", RTLD_LAZY | RTLD_LOCAL);
  bool complete = gmp != nullptr;
#define SDBM_LOAD(Result, name, parameters, arguments) \
  complete =                                           \
      complete &&                                      \
      (real_##name = reinterpret_cast<decltype(&name)>(dlsym(gmp, "__g" #name))) != nullptr;
  SDBM_GMP_FUNCTIONS(SDBM_LOAD)
  return complete;
}
// NOLINTEND(bugprone-macro-parentheses,readability-inconsistent-declaration-parameter-name)
