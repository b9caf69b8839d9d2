#pragma once

#include <isl/aff.h>
#include <isl/ctx.h>
#include <isl/flow.h>
#include <isl/ilp.h>
#include <isl/local_space.h>
#include <isl/map.h>
#include <isl/mat.h>
#include <isl/point.h>
#include <isl/polynomial.h>
#include <isl/schedule.h>
#include <isl/schedule_node.h>
#include <isl/set.h>
#include <isl/space.h>
#include <isl/union_map.h>
#include <isl/union_set.h>
#include <isl/val.h>

#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>

#include "sdbm/integer.h"
#include "sdbm/result.h"

namespace sdbm::harness {

/// An isl call returned no result. IslContext::over_limit() and message() say why.
class IslFailure : public std::runtime_error {
 public:
  IslFailure() : std::runtime_error("isl failed") {}
};

/// Another isl type takes one line here, or a deleter of its own.
struct IslFree {
  void operator()(isl_ctx* object) const { isl_ctx_free(object); }
  void operator()(isl_aff* object) const { isl_aff_free(object); }
  void operator()(isl_basic_map* object) const { isl_basic_map_free(object); }
  void operator()(isl_basic_set* object) const { isl_basic_set_free(object); }
  void operator()(isl_basic_set_list* object) const { isl_basic_set_list_free(object); }
  void operator()(isl_local_space* object) const { isl_local_space_free(object); }
  void operator()(isl_map* object) const { isl_map_free(object); }
  void operator()(isl_mat* object) const { isl_mat_free(object); }
  void operator()(isl_point* object) const { isl_point_free(object); }
  void operator()(isl_pw_aff* object) const { isl_pw_aff_free(object); }
  void operator()(isl_pw_multi_aff* object) const { isl_pw_multi_aff_free(object); }
  void operator()(isl_schedule* object) const { isl_schedule_free(object); }
  void operator()(isl_schedule_node* object) const { isl_schedule_node_free(object); }
  void operator()(isl_set* object) const { isl_set_free(object); }
  void operator()(isl_set_list* object) const { isl_set_list_free(object); }
  void operator()(isl_space* object) const { isl_space_free(object); }
  void operator()(isl_union_flow* object) const { isl_union_flow_free(object); }
  void operator()(isl_union_map* object) const { isl_union_map_free(object); }
  void operator()(isl_union_pw_qpolynomial* object) const { isl_union_pw_qpolynomial_free(object); }
  void operator()(isl_union_set* object) const { isl_union_set_free(object); }
  void operator()(isl_val* object) const { isl_val_free(object); }
};

/// Pass get() to an `__isl_keep` parameter and release() to an `__isl_take` one.
template <class T>
using Isl = std::unique_ptr<T, IslFree>;

/// Each takes what an isl call returned, and throws IslFailure if the call failed.
template <class T>
Isl<T> own(T* object) {
  if (object == nullptr) throw IslFailure();
  return Isl<T>(object);
}
inline bool truth(isl_bool value) {
  if (value == isl_bool_error) throw IslFailure();
  return value == isl_bool_true;
}
inline std::size_t size_of(isl_size size) {
  if (size < 0) throw IslFailure();
  return static_cast<std::size_t>(size);
}

/// Makes a call to the bridge library, which reports isl's failures as Error.
template <class Call>
auto through_bridge(const Call& call) {
  try {
    return call();
  } catch (const Error&) {
    throw IslFailure();
  }
}

/// An isl context that prints nothing and has a limit on its work. It must outlive its objects.
class IslContext {
 public:
  /// 0 for no limit.
  explicit IslContext(std::uint64_t max_operations = 0);

  isl_ctx* get() const { return context_.get(); }
  /// Starts the count of operations again, and forgets any error.
  void restart() const;
  bool over_limit() const;
  std::string message() const;

 private:
  Isl<isl_ctx> context_;
};

Isl<isl_val> to_isl_value(isl_ctx* context, const Integer& value);
/// Throws IslFailure unless the value is an integer.
Integer to_integer(const Isl<isl_val>& value);

}  // namespace sdbm::harness
