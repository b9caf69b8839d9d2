// Functions of libMLIR.so, defined again. The linker prefers a program's definition to a shared
// library's, so MLIR's own calls come here. Each calls the original and tells the Observer.

#include <dlfcn.h>
#include <mlir/Analysis/Presburger/PresburgerRelation.h>
#include <mlir/IR/MLIRContext.h>
#include <mlir/Support/StorageUniquer.h>

#include "observer.h"

namespace sdbm::mlir_tool {
namespace {

using mlir::presburger::IntegerRelation;

/// A member function is called with its object as the first argument.
template <class Function>
Function* original(const char* symbol) {
  void* address = dlsym(RTLD_NEXT, symbol);
  if (address == nullptr) llvm::report_fatal_error(llvm::Twine("libMLIR.so lacks ") + symbol);
  return reinterpret_cast<Function*>(address);
}

/// The storage classes are in no installed header, but MLIR knows each by its name.
struct StorageIds : mlir::detail::FallbackTypeIDResolver {
  mlir::TypeID map = registerImplicitTypeID("mlir::detail::AffineMapStorage");
  mlir::TypeID set = registerImplicitTypeID("mlir::detail::IntegerSetStorage");
};

void note_storage(mlir::TypeID id, const void* storage) {
  static const StorageIds ids;
  Observer* observer = Observer::active();
  if (observer == nullptr) return;
  if (id == ids.map) observer->note(mlir::AffineMap::getFromOpaquePointer(storage));
  if (id == ids.set) observer->note(mlir::IntegerSet::getFromOpaquePointer(storage));
}

bool noted_check(const IntegerRelation& set, bool is_empty) {
  if (Observer* observer = Observer::active()) observer->note(set, is_empty);
  return is_empty;
}

/// MLIR finds an inequality redundant if the set is empty with its opposite in its place, and then
/// leaves a row of zeros. It calls isEmpty for that from the same source file, where the linker has
/// no say, so the same questions are put here.
void ask_about_each_inequality(IntegerRelation set) {
  const unsigned constant = set.getNumVars();
  for (unsigned row = 0; row < set.getNumInequalities(); ++row) {
    IntegerRelation opposite = set;
    for (unsigned k = 0; k <= constant; ++k) opposite.atIneq(row, k) = -set.atIneq(row, k);
    opposite.atIneq(row, constant) -= 1;
    if (!opposite.isEmpty()) continue;
    for (unsigned k = 0; k <= constant; ++k) set.atIneq(row, k) = 0;
  }
}

}  // namespace

bool interception_works() {
  mlir::MLIRContext context(mlir::MLIRContext::Threading::DISABLED);
  const Observer observer;
  mlir::AffineMap::getMultiDimIdentityMap(1, &context);
  mlir::IntegerSet::getEmptySet(1, 0, &context);
  const auto line = mlir::presburger::PresburgerSpace::getSetSpace(1);
  mlir::presburger::PresburgerRelation::getUniverse(line).isIntegerEmpty();
  return observer.objects().size() == 2 && observer.checks().size() == 1;
}

}  // namespace sdbm::mlir_tool

namespace mlir {

// Every request for a map or a set ends here, whether or not the context has it already.
StorageUniquer::BaseStorage* StorageUniquer::getParametricStorageTypeImpl(
    TypeID id, unsigned hash, function_ref<bool(const BaseStorage*)> equal,
    function_ref<BaseStorage*(StorageAllocator&)> ctor) {
  static auto* const get = sdbm::mlir_tool::original<BaseStorage*(StorageUniquer*, TypeID, unsigned,
                                                                  decltype(equal), decltype(ctor))>(
      "_ZN4mlir14StorageUniquer28getParametricStorageTypeImplENS_6TypeIDEjN4llvm12function_ref"
      "IFbPKNS0_11BaseStorageEEEENS3_IFPS4_RNS0_16StorageAllocatorEEEE");
  BaseStorage* storage = get(this, id, hash, equal, ctor);
  sdbm::mlir_tool::note_storage(id, storage);
  return storage;
}

bool presburger::IntegerRelation::isEmpty() const {
  static auto* const test = sdbm::mlir_tool::original<bool(const IntegerRelation*)>(
      "_ZNK4mlir10presburger15IntegerRelation7isEmptyEv");
  return sdbm::mlir_tool::noted_check(*this, test(this));
}

bool presburger::IntegerRelation::isIntegerEmpty() const {
  static auto* const test = sdbm::mlir_tool::original<bool(const IntegerRelation*)>(
      "_ZNK4mlir10presburger15IntegerRelation14isIntegerEmptyEv");
  return sdbm::mlir_tool::noted_check(*this, test(this));
}

void presburger::IntegerRelation::removeRedundantInequalities() {
  static auto* const remove = sdbm::mlir_tool::original<void(IntegerRelation*)>(
      "_ZN4mlir10presburger15IntegerRelation27removeRedundantInequalitiesEv");
  sdbm::mlir_tool::ask_about_each_inequality(*this);
  remove(this);
}

}  // namespace mlir
