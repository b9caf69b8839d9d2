#pragma once

#include <optional>

#include "bridge/isl_layout.h"

namespace sdbm::bridge {

/// What may be done with the objects of one isl, found by building some and looking at them.
struct IslAccess {
  /// Trusts nothing but the public interface.
  constexpr explicit IslAccess(const IslApi& functions) : api(functions) {}
  /// Safe on any isl that has all of the functions.
  static IslAccess probe(const IslApi& functions);

  bool reads_directly() const { return encoding != Encoding::unknown; }
  /// The context's count of operations, or null.
  unsigned long* operations_of(isl_ctx* context) const {
    return operations_place ? reinterpret_cast<unsigned long*>(context) + *operations_place
                            : nullptr;
  }

  IslApi api;
  Encoding encoding = Encoding::unknown;
  std::optional<std::size_t> operations_place = std::nullopt;
};

/// isl counts each allocation against a context's limit on operations, and a compiler that reaches
/// its limit emits other code. While this lives the limit is off, and afterwards the count is as it
/// was.
class FreeOfCharge {
 public:
  FreeOfCharge(const IslAccess& isl, isl_ctx* context)
      : api_(isl.api),
        context_(context),
        count_(isl.operations_of(context)),
        count_before_(count_ != nullptr ? *count_ : 0),
        limit_(api_.isl_ctx_get_max_operations(context)) {
    api_.isl_ctx_set_max_operations(context, 0);
  }
  FreeOfCharge(const FreeOfCharge&) = delete;
  FreeOfCharge& operator=(const FreeOfCharge&) = delete;
  ~FreeOfCharge() {
    if (count_ != nullptr) *count_ = count_before_;
    api_.isl_ctx_set_max_operations(context_, limit_);
  }

 private:
  const IslApi& api_;
  isl_ctx* context_;
  unsigned long* count_;
  unsigned long count_before_;
  unsigned long limit_;
};

/// Whether these bytes are mapped. A pointer from a layout that is not yet trusted may be anything.
bool is_mapped(const void* address, std::size_t size);

}  // namespace sdbm::bridge
