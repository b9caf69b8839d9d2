#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

// The program finds its other parts relative to itself, so an installation can be moved. A build
// tree has the same shape:
//
//     bin/sdbm
//     lib/sdbm/     the recorder, the peers and helper programs
//     share/sdbm/   corpora/, python/ and schema/

namespace sdbm::harness {

std::filesystem::path own_program();
/// The file lib/sdbm/NAME, if this build has it.
std::optional<std::filesystem::path> find_private_file(std::string_view name);

/// The file or folder share/sdbm/NAME, if it is there.
std::optional<std::filesystem::path> find_data(std::string_view name);

/// Turns `@NAME` into the path of the bundled corpus NAME, such as `@ppcg-polybench/queries`.
/// Anything else, and a file that really has such a name, is returned as it is.
std::string resolve_bundled_corpus(const std::string& path);

}  // namespace sdbm::harness
