// Decides whether a copy of isl can be accelerated, and if so replaces its functions.

#include <isl/arg.h>
#include <isl/version.h>

#include <cstddef>
#include <cstdio>

#include "accelerator/catalogue.h"
#include "preload/redirect.h"

namespace sdbm::preload {
namespace {

/// Why a copy is left alone, if it is.
using Obstacle = std::optional<std::string>;

constexpr const char* kOtherLayout = "its objects are laid out in another way";

std::string version_of(const IslCopy& copy) {
  decltype(&isl_version) ask = nullptr;
  const std::string text = copy.bind(ask, "isl_version") && ask() != nullptr ? ask() : "";
  return text.substr(0, text.find('\n'));
}

bool is_recent(const std::string& version) {
  int major = 0;
  int minor = 0;
  return std::sscanf(version.c_str(), "isl-%d.%d", &major, &minor) == 2 &&
         (major > 0 || minor >= 25);
}

/// The options after the first one that is a text only steer the printing of code.
std::size_t count_option_bytes(const isl_args& options) {
  std::size_t bytes = options.options_size;
  for (const isl_arg* option = options.args; option->type != isl_arg_end; ++option) {
    if (option->type == isl_arg_str) bytes = std::min(bytes, option->offset);
  }
  return bytes;
}

/// The library that isl takes its GMP from; none if it has it built in.
std::optional<ElfObject> gmp_of(const IslCopy& copy) {
  // Making a context has used this link.
  const void* function = copy.object().linked_address("__gmpz_init");
  std::optional<ElfObject> found;
  for_each_loaded_object([&](const dl_phdr_info& info) {
    if (ElfObject(info).contains(function)) found.emplace(info);
    return !found;
  });
  return found;
}

template <class Cell>
bool knows_contexts() {
  using Context = RawContext<Cell>;
  const bridge::IslAccess& access = isl<Cell>.access;
  if (access.operations_place != offsetof(Context, operations) / sizeof(unsigned long))
    return false;
  const auto context = bridge::own(access.api.isl_ctx_alloc(), access.api.isl_ctx_free);
  if (!context) return false;
  const Context& fields = raw<Cell>(context.get());
  const RawBlock<Cell> block = isl<Cell>.isl_blk_alloc(context.get(), 3);
  isl<Cell>.isl_blk_free(context.get(), block);
  const bool was_fresh = fields.is_aborted == 0 && fields.error == isl_error_none;
  isl<Cell>.isl_ctx_set_error(context.get(), isl_error_unsupported);
  isl<Cell>.isl_ctx_abort(context.get());
  return was_fresh && fields.is_aborted == 1 && fields.error == isl_error_unsupported &&
         fields.options == isl<Cell>.isl_ctx_options(context.get()) && block.size == 3 &&
         fields.spare_block_count == 1 && fields.spare_blocks[0].cells == block.cells;
}

template <class Cell>
Obstacle connect(const IslCopy& copy, const std::optional<ElfObject>& gmp) {
#define SDBM_BIND(name, ...) \
  if (!copy.bind(isl<Cell>.name, #name)) return "it lacks " #name;
  SDBM_CALLED_FUNCTIONS(SDBM_BIND)
  if (settings.is_equivalent) {
    SDBM_CALLED_PUBLIC_FUNCTIONS(SDBM_BIND)
    const std::optional<bridge::ConverterApi> api = copy.converter_api();
    if (!api) return "it lacks a function that it takes to convert a union";
    isl<Cell>.converter_api = *api;
  }
#undef SDBM_BIND
  const auto* options = static_cast<isl_args*>(copy.object().address_of("isl_options_args"));
  if (options == nullptr) return "it lacks isl_options_args";
  isl<Cell>.option_bytes = count_option_bytes(*options);
  if constexpr (kIsGmp<Cell>) {
    void* set = gmp ? gmp->address_of("__gmpz_set_si") : nullptr;
    if (set == nullptr) return "its GMP is no shared library";
    isl<Cell>.set_gmp_integer = reinterpret_cast<decltype(isl<Cell>.set_gmp_integer)>(set);
  }
  return knows_contexts<Cell>() ? Obstacle() : kOtherLayout;
}

template <class Cell>
Obstacle replace_functions(const IslCopy& copy, const std::optional<ElfObject>& gmp) {
  Catalogue<Cell> catalogue;
#define SDBM_ADD(file) replace_##file(catalogue);
  SDBM_REPLACED_FILES(SDBM_ADD)
#undef SDBM_ADD
  std::vector<Redirection> exports;
  std::vector<Redirection> imports;
  for (const auto& entry : catalogue.entries()) {
    void* original = (entry.is_imported ? *gmp : copy.object()).address_of(entry.name);
    if (original == nullptr) return std::string("it lacks ") + entry.name;
    // That library would miss the calls that a stand-in saves.
    if (!entry.is_imported && copy.is_overridden(entry.name))
      return std::string("another library overrides its ") + entry.name;
    entry.set_original(original, counts_of(entry.name));
    (entry.is_imported ? imports : exports).push_back({entry.name, entry.replacement});
  }
  Trial<Cell> trial;
  for (const auto& entry : catalogue.entries()) {
    entry.self_test(trial);
    if (!trial.verdict()) return std::string("its ") + entry.name + " works in another way";
  }
  redirect_exports(copy.object(), exports);
  redirect_imports(copy.object(), imports);
  return std::nullopt;
}

template <class Cell>
Obstacle accelerate(const IslCopy& copy, const bridge::IslAccess& access) {
  const std::atomic_ref owner(isl<Cell>.serial);
  std::uint64_t earlier = owner.load();
  const bool is_taken = earlier != 0 && is_still_loaded(earlier);
  // Two copies of one kind are rare enough for the second to go without, and without a word.
  if (is_taken || !owner.compare_exchange_strong(earlier, copy.serial())) return std::nullopt;
  isl<Cell>.access = access;
  const std::optional<ElfObject> gmp = kIsGmp<Cell> ? gmp_of(copy) : std::nullopt;
  Obstacle obstacle = connect<Cell>(copy, gmp);
  if (!obstacle) obstacle = replace_functions<Cell>(copy, gmp);
  if (obstacle) owner.store(0);
  return obstacle;
}

Obstacle accelerate(const IslCopy& copy, const std::string& version) {
  if (!is_recent(version) && !settings.takes_any_version)
    return "its version is not 0.25 or later (--any-version tries it all the same)";
  const std::optional<bridge::IslAccess> access = copy.probe();
  if (!access) return "it lacks a function that it takes to read a set";
  if (!access->reads_directly()) return kOtherLayout;
  return bridge::with_cell_type(access->encoding, [&]<class Cell>(std::type_identity<Cell>) {
    return accelerate<Cell>(copy, *access);
  });
}

}  // namespace

void take_up(const IslCopy& copy) {
  join_session();
  const std::string version = version_of(copy);
  if (const Obstacle obstacle = accelerate(copy, version)) {
    report_refusal('"' + version + "\" is not recognized, so nothing is changed: " + *obstacle);
  } else {
    note_version(version);
  }
}

}  // namespace sdbm::preload
