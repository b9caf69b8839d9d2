#include "boundary.h"

#include <array>
#include <cstdio>
#include <new>

namespace sdbm::c {
namespace {

/// Not a string, because it must also say that memory ran out.
thread_local std::array<char, 1024> last_message = {};

sdbm_status failure(sdbm_status status, const char* message) {
  std::snprintf(last_message.data(), last_message.size(), "%s", message);
  return status;
}

}  // namespace

sdbm_status current_failure() noexcept {
  try {
    throw;
  } catch (const Undecided& undecided) {
    // With every technique on, no function of this interface has a reason to say `outside`.
    return failure(undecided.status == Status::limit ? SDBM_LIMIT : SDBM_INTERNAL_ERROR,
                   undecided.reason);
  } catch (const TooLarge& error) {
    return failure(SDBM_LIMIT, error.what());
  } catch (const Error& error) {
    return failure(SDBM_BAD_ARGUMENT, error.what());
  } catch (const std::bad_alloc&) {
    return failure(SDBM_OUT_OF_MEMORY, "the system has no more memory");
  } catch (const std::length_error&) {
    return failure(SDBM_OUT_OF_MEMORY, "the size is more than any memory holds");
  } catch (const std::exception& error) {
    return failure(SDBM_INTERNAL_ERROR, error.what());
  } catch (...) {
    return failure(SDBM_INTERNAL_ERROR, "an unknown exception was thrown");
  }
}

}  // namespace sdbm::c

const char* sdbm_last_message() { return sdbm::c::last_message.data(); }

const char* sdbm_version() { return SDBM_VERSION; }
