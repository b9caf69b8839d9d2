// An isl that is not what the accelerator expects. It is the real one, but for one function.

#define _GNU_SOURCE
#include <dlfcn.h>
#include <isl/map.h>
#include <isl/mat.h>

#ifdef OTHER_VERSION
const char* isl_version(void) { return "isl-0.18-GMP\n"; }
#endif

#ifdef OTHER_LAYOUT
// As if the rows were not where the accelerator looks for them.
isl_mat* isl_basic_map_inequalities_matrix(isl_basic_map* map, enum isl_dim_type a,
                                           enum isl_dim_type b, enum isl_dim_type c,
                                           enum isl_dim_type d, enum isl_dim_type e) {
  return isl_basic_map_equalities_matrix(map, a, b, c, d, e);
}
#endif

#ifdef ONLY_LONG_NUMBERS
// As on plain imath, whose numbers look like the long ones of an isl on small integers.
isl_basic_map* isl_basic_map_sample(isl_basic_map* map) {
  void isl_sioimath_promote(void* number);
  map = ((isl_basic_map * (*)(isl_basic_map*)) dlsym(RTLD_NEXT, "isl_basic_map_sample"))(map);
  // The first number of the cached point.
  isl_sioimath_promote(((void***)map)[10][3]);
  return map;
}
#endif

#ifdef OTHER_RULE
isl_basic_map* isl_basic_map_remove_redundancies(isl_basic_map* map) { return map; }
#endif
