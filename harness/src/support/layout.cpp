#include "support/layout.h"

#include <system_error>

namespace sdbm::harness {
namespace {

std::optional<std::filesystem::path> find_under_prefix(std::string_view folder,
                                                       std::string_view name) {
  std::error_code error;
  const auto program = std::filesystem::canonical("/proc/self/exe", error);
  if (error) return std::nullopt;
  const auto prefix = program.parent_path().parent_path();
  auto found = std::filesystem::canonical(prefix / folder / name, error);
  if (error) return std::nullopt;
  return found;
}

}  // namespace

std::filesystem::path own_program() { return std::filesystem::canonical("/proc/self/exe"); }

std::optional<std::filesystem::path> find_private_file(std::string_view name) {
  return find_under_prefix("lib/sdbm", name);
}

std::optional<std::filesystem::path> find_data(std::string_view name) {
  return find_under_prefix("share/sdbm", name);
}

std::string resolve_bundled_corpus(const std::string& path) {
  std::error_code error;
  if (!path.starts_with('@') || std::filesystem::exists(path, error)) return path;
  const auto bundled = find_data("corpora/" + path.substr(1));
  return bundled ? bundled->string() : path;
}

}  // namespace sdbm::harness
