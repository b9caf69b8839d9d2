#pragma once

#include <cassert>

/// States an invariant of the library. Debug and sanitizer builds check it, and stop if it fails.
/// In any other build it costs nothing, and the library never aborts. A caller's mistake is no
/// matter for this: it throws Error.
#ifdef SDBM_CHECK_INVARIANTS
#define SDBM_INVARIANT(...) assert((__VA_ARGS__))
#else
#define SDBM_INVARIANT(...) static_cast<void>(sizeof(!(__VA_ARGS__)))
#endif
