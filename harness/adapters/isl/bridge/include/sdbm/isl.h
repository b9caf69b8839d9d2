#pragma once

#include <isl/aff.h>
#include <isl/map.h>
#include <isl/schedule_type.h>
#include <isl/set.h>
#include <isl/space.h>
#include <isl/union_map.h>
#include <isl/union_set.h>
#include <isl/val.h>

#include <memory>
#include <string>
#include <vector>

#include "sdbm/function.h"
#include "sdbm/matrix.h"
#include "sdbm/options.h"
#include "sdbm/result.h"
#include "sdbm/schedule.h"
#include "sdbm/set.h"
#include "sdbm/union_relation.h"

// Conversions between the library and isl, all exact. The dims are isl's parameters, inputs and
// outputs in that order, and the locals are its existentials. No function takes ownership of an
// argument, changes one, or spends any of a context's limit on operations. Each throws Error for a
// null argument, and when isl reports a failure.
//
//     const ConstraintMatrix rows = from_isl(basic_set);
//     const NormalForm form = normalize(rows).value();
//     const IslOwned<isl_space> space(isl_basic_set_get_space(basic_set));
//     isl_basic_set* tight = to_isl_set(space.get(), to_matrix(form.system())).release();

namespace sdbm {
namespace bridge {
class Converter;
}

struct IslFree {
  void operator()(isl_basic_map* map) const { isl_basic_map_free(map); }
  void operator()(isl_basic_set* set) const { isl_basic_set_free(set); }
  void operator()(isl_map* map) const { isl_map_free(map); }
  void operator()(isl_set* set) const { isl_set_free(set); }
  void operator()(isl_mat* matrix) const { isl_mat_free(matrix); }
  void operator()(isl_space* space) const { isl_space_free(space); }
  void operator()(isl_union_map* all) const { isl_union_map_free(all); }
  void operator()(isl_union_set* all) const { isl_union_set_free(all); }
  void operator()(isl_pw_multi_aff* function) const { isl_pw_multi_aff_free(function); }
  void operator()(isl_val* value) const { isl_val_free(value); }
};
template <class T>
using IslOwned = std::unique_ptr<T, IslFree>;

/// Converts what has a space, both ways. isl tells two names apart by a pointer of the user's too,
/// so convert a result back with the converter that read the arguments. It must not outlive the
/// context.
///
///     IslConverter converter(context);
///     const auto cells = apply(converter.from_isl(loops), converter.from_isl(reads));
///     isl_union_set* result = converter.to_isl_union_set(cells.value()).release();
class IslConverter {
 public:
  explicit IslConverter(isl_ctx* context);
  ~IslConverter();

  Space from_isl(isl_space* space);
  Relation from_isl(isl_set* set);
  Relation from_isl(isl_map* map);
  UnionRelation from_isl(isl_union_set* all);
  UnionRelation from_isl(isl_union_map* all);
  /// Without the options of its bands. Throws Error for an extension or an expansion.
  ScheduleTree from_isl(isl_schedule* schedule);
  /// In both directions, a function loses the inputs at which a value is not whole.
  Result<Function> from_isl(isl_pw_multi_aff* function, const Options& options = {});

  IslOwned<isl_space> to_isl_space(const Space& space);
  IslOwned<isl_set> to_isl_set(const Relation& set);
  IslOwned<isl_map> to_isl_map(const Relation& relation);
  IslOwned<isl_union_set> to_isl_union_set(const UnionRelation& all);
  IslOwned<isl_union_map> to_isl_union_map(const UnionRelation& all);
  IslOwned<isl_pw_multi_aff> to_isl_function(const Function& function);

 private:
  isl_ctx* context_;
  std::unique_ptr<bridge::Converter> converter_;
};

// Without spaces.

/// Each throws Error for a rational value or set.
Integer from_isl(isl_val* value);
ConstraintMatrix from_isl(isl_basic_set* set);
ConstraintMatrix from_isl(isl_basic_map* map);
/// One part for each basic set or map.
Set from_isl(isl_set* set);
Set from_isl(isl_map* map);

/// Uses what isl has cached: that the set is empty, or a point of it. Otherwise it asks the core,
/// without building a matrix. Each throws Error for a rational set.
Result<bool> is_empty(isl_basic_set* set, const Options& options = {});
Result<bool> is_empty(isl_basic_map* map, const Options& options = {});
Result<bool> is_empty(isl_set* set, const Options& options = {});
Result<bool> is_empty(isl_map* map, const Options& options = {});

/// Whether isl's objects are laid out as the bridge expects, which it checks on first use. If not,
/// or if SDBM_ISL_PUBLIC_ONLY is set, it reads them through isl's public interface, which is
/// slower.
bool reads_isl_directly();

/// One name per dim; empty where isl has none.
std::vector<std::string> dim_names(isl_space* space);

IslOwned<isl_val> to_isl(isl_ctx* context, const Integer& value);
/// A set with no parameters and no names.
IslOwned<isl_basic_set> to_isl_set(isl_ctx* context, const ConstraintMatrix& matrix);
/// Each throws Error unless the space is of the right kind and has as many dims as the matrix.
IslOwned<isl_basic_set> to_isl_set(isl_space* space, const ConstraintMatrix& matrix);
IslOwned<isl_basic_map> to_isl_map(isl_space* space, const ConstraintMatrix& matrix);
/// The same for a union.
IslOwned<isl_set> to_isl_set(isl_ctx* context, const Set& set);
IslOwned<isl_set> to_isl_set(isl_space* space, const Set& set);
IslOwned<isl_map> to_isl_map(isl_space* space, const Set& set);

}  // namespace sdbm
