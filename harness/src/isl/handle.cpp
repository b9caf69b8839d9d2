#include "isl/handle.h"

#include <isl/options.h>

#include "sdbm/isl.h"

namespace sdbm::harness {

IslContext::IslContext(std::uint64_t max_operations) : context_(own(isl_ctx_alloc())) {
  isl_options_set_on_error(get(), ISL_ON_ERROR_CONTINUE);
  isl_ctx_set_max_operations(get(), max_operations);
}

void IslContext::restart() const {
  isl_ctx_reset_operations(get());
  isl_ctx_reset_error(get());
}

// A later error may have replaced the one about the limit, but past the limit nothing can be made.
bool IslContext::over_limit() const { return Isl<isl_val>(isl_val_zero(get())) == nullptr; }

std::string IslContext::message() const {
  const char* text = isl_ctx_last_error_msg(get());
  return text != nullptr ? text : "isl gave no result";
}

Isl<isl_val> to_isl_value(isl_ctx* context, const Integer& value) {
  return own(through_bridge([&] { return sdbm::to_isl(context, value).release(); }));
}

Integer to_integer(const Isl<isl_val>& value) {
  return through_bridge([&] { return sdbm::from_isl(value.get()); });
}

}  // namespace sdbm::harness
