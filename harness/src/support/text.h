#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace sdbm::harness {

std::string_view trimmed(std::string_view text);
/// ASCII letters only.
std::string lower_case(std::string_view text);
std::string joined(std::span<const std::string> parts, std::string_view separator);

/// For a name that is not among `known`: "did you mean X?" if one is close, else "there are ...".
std::string suggestion(std::string_view name, std::span<const std::string> known);

/// Users' text for a terminal: control characters are escaped.
std::string printable(std::string_view text);
/// The same, cut after so many bytes.
std::string shortened(std::string_view text, std::size_t bytes);
/// The same for a message: cut short, and in quotes.
std::string excerpt(std::string_view text);
/// A command for a results file, which is for sharing and so names no folder of this machine.
std::vector<std::string> without_folders(std::vector<std::string> words);
/// One word for a POSIX shell.
std::string shell_word(std::string_view text);

}  // namespace sdbm::harness
