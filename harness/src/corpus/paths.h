#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace sdbm::harness {

/// .jsonl and .isl; .mlir; or the first with SMT-LIB, PolyLib and FPL, and failing those the
/// second. Each may end in .gz.
enum class Formats : std::uint8_t { own, mlir, all };

/// The files that a PATH stands for: itself, or a folder's, in depth and sorted. Throws InputError
/// for a missing path or a folder without any.
std::vector<std::string> files_under(const std::string& path, Formats formats = Formats::all);
/// Throws as that does, so that a mistyped last path does not cost the run on those before it.
void require_files(const std::vector<std::string>& paths);

/// The folder of each, by its name with the @.
std::map<std::string, std::string> bundled_corpora();

/// What results call a PATH: its folder's or file's name; with its parent's, and then a number, if
/// that is in `taken`, to which it is added.
std::string corpus_label(const std::string& path, std::set<std::string>& taken);

/// The operation that the file of this name holds in FPL's benchmark, or null.
const char* fpl_operation(const std::string& file);

/// The name without folders and extensions: `a/gemm.jsonl.gz` gives `gemm`.
std::string file_stem(const std::string& path);
/// In lower case, and without .gz: `a/gemm.JSONL.gz` gives `.jsonl`.
std::string file_extension(const std::string& path);

}  // namespace sdbm::harness
