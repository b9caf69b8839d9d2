#include "support/preload.h"

#include <sys/stat.h>
#include <unistd.h>

#include <cstdlib>

#include "support/digest.h"
#include "support/input_error.h"
#include "support/layout.h"

namespace sdbm::harness {
namespace {

/// A link with a plain name, in a folder of this user's. It stays, since the command may outlive
/// this program, and later runs use it again.
std::filesystem::path plain_link_to(const std::filesystem::path& library) {
  const std::filesystem::path folder = "/tmp/sdbm-links-" + std::to_string(geteuid());
  mkdir(folder.c_str(), 0755);
  struct stat status = {};
  if (lstat(folder.c_str(), &status) != 0 || !S_ISDIR(status.st_mode) ||
      status.st_uid != geteuid() || (status.st_mode & (S_IWGRP | S_IWOTH)) != 0) {
    throw InputError("LD_PRELOAD cannot hold the path of this installation, and " +
                     folder.string() + " is no folder of yours to link from");
  }
  std::filesystem::path link = folder / (TextDigest().add(library.string()).hex() + '-');
  link += library.filename();
  std::error_code error;
  std::filesystem::create_symlink(library, link, error);
  if (error && error != std::errc::file_exists)
    throw InputError("cannot make " + link.string() + ": " + error.message());
  return link;
}

}  // namespace

Preload::Preload(const std::string& file) {
  const std::optional<std::filesystem::path> library = find_private_file(file);
  if (!library) throw InputError("this installation lacks lib/sdbm/" + file);
  // LD_PRELOAD has no way to quote its separators.
  const bool is_plain = library->string().find_first_of(" :$") == std::string::npos;
  path_ = is_plain ? *library : plain_link_to(*library);
}

std::map<std::string, std::string> Preload::environment(
    std::map<std::string, std::string> variables) const {
  const auto prepend = [&](const char* variable, const std::string& first) {
    const char* rest = std::getenv(variable);
    variables[variable] = rest == nullptr || *rest == '\0' ? first : first + ':' + rest;
  };
  prepend("LD_PRELOAD", path_);
  // A program built with AddressSanitizer otherwise refuses to start after any preload.
  prepend("ASAN_OPTIONS", "verify_asan_link_order=0");
  return variables;
}

}  // namespace sdbm::harness
