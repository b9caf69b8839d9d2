#include "corpus/paths.h"

#include <algorithm>
#include <filesystem>

#include "support/input_error.h"
#include "support/layout.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

std::filesystem::path without_gz(const std::filesystem::path& path) {
  return lower_case(path.extension().string()) == ".gz" ? path.stem() : path.filename();
}

bool has_format(const std::string& file, Formats formats) {
  const std::string extension = file_extension(file);
  if (formats == Formats::mlir) return extension == ".mlir";
  if (extension == ".jsonl" || extension == ".isl") return true;
  return formats == Formats::all &&
         (extension == ".smt2" || extension == ".polylib" || fpl_operation(file) != nullptr);
}

/// Follows links to folders, each once. Hidden entries are editors' and archivers' leavings.
void collect_case_files(const std::filesystem::path& folder, Formats formats,
                        std::set<std::filesystem::path>& seen, std::vector<std::string>& files) {
  namespace fs = std::filesystem;
  if (!seen.insert(fs::canonical(folder)).second) return;
  std::vector<fs::path> entries(fs::directory_iterator(folder), {});
  std::sort(entries.begin(), entries.end());
  for (const fs::path& entry : entries) {
    if (entry.filename().string().starts_with('.')) continue;
    std::error_code unreadable;
    if (fs::is_directory(entry, unreadable)) {
      collect_case_files(entry, formats, seen, files);
    } else if (has_format(entry, formats)) {
      files.push_back(entry);
    }
  }
}

}  // namespace

std::vector<std::string> files_under(const std::string& path, Formats formats) {
  if (path == "-") return {path};
  const std::string resolved = resolve_bundled_corpus(path);
  std::error_code error;
  const auto status = std::filesystem::status(resolved, error);
  if (error && path.starts_with('@')) {
    std::vector<std::string> names;
    for (const auto& [name, folder] : bundled_corpora()) names.push_back(name);
    throw InputError(path, 1,
                     "cannot read it: there is no such corpus; " + suggestion(path, names));
  }
  if (error) throw InputError(path, 1, "cannot read it: " + error.message());
  if (!std::filesystem::is_directory(status)) return {resolved};
  std::set<std::filesystem::path> seen;
  std::vector<std::string> files;
  try {
    collect_case_files(resolved, formats, seen, files);
    // Beside a corpus, MLIR's files are what it was recorded from.
    seen.clear();
    if (files.empty() && formats == Formats::all)
      collect_case_files(resolved, Formats::mlir, seen, files);
  } catch (const std::filesystem::filesystem_error& failure) {
    throw InputError(failure.path1(), 1, "cannot read it: " + failure.code().message());
  }
  if (files.empty()) {
    throw InputError(
        path, 1,
        std::string("no cases: the folder has no .jsonl, .jsonl.gz or .isl file") +
            (formats == Formats::all ? ", and none of SMT-LIB, PolyLib, FPL or MLIR" : ""));
  }
  return files;
}

void require_files(const std::vector<std::string>& paths) {
  for (const std::string& path : paths) files_under(path);
}

std::map<std::string, std::string> bundled_corpora() {
  const auto top = find_data("corpora");
  if (!top) throw InputError("share/sdbm/corpora is missing from this installation");
  std::map<std::string, std::string> folders;
  for (const std::string& file : files_under(top->string())) {
    const std::filesystem::path folder = std::filesystem::path(file).parent_path();
    folders['@' + folder.lexically_relative(*top).string()] = folder;
  }
  return folders;
}

std::string corpus_label(const std::string& path, std::set<std::string>& taken) {
  std::filesystem::path whole =
      std::filesystem::absolute(resolve_bundled_corpus(path)).lexically_normal();
  if (!whole.has_filename()) whole = whole.parent_path();
  std::error_code missing;
  std::string name =
      std::filesystem::is_directory(whole, missing) ? whole.filename().string() : file_stem(whole);
  if (path == "-") name = "stdin";
  if (taken.contains(name)) name = whole.parent_path().filename().string() + "/" + name;
  std::string unique = name;
  for (int k = 2; !taken.insert(unique).second; ++k) unique = name + "#" + std::to_string(k);
  return unique;
}

const char* fpl_operation(const std::string& file) {
  static const std::map<std::string, const char*> kByName = {{"coalesce", "coalesce"},
                                                             {"complement", "complement"},
                                                             {"eliminate", "eliminate_locals"},
                                                             {"empty", "is_empty"},
                                                             {"equal", "is_equal"},
                                                             {"intersect", "intersect"},
                                                             {"subtract", "subtract"},
                                                             {"union", "union"}};
  const auto found = kByName.find(lower_case(file_stem(file)));
  return file_extension(file) == ".txt" && found != kByName.end() ? found->second : nullptr;
}

std::string file_stem(const std::string& path) { return without_gz(path).stem(); }

std::string file_extension(const std::string& path) {
  return lower_case(without_gz(path).extension().string());
}

}  // namespace sdbm::harness
