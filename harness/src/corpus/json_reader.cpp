#include "corpus/json_reader.h"

#include <nlohmann/json.hpp>

#include "corpus/json_parser.h"
#include "corpus/record_splitter.h"

namespace sdbm::harness {
namespace {

nlohmann::json parse_record(const RecordSplitter& splitter) {
  if (splitter.is_notation()) return splitter.text();
  try {
    return parse_json(splitter.text());
  } catch (const JsonSyntaxError& error) {
    throw InputError(splitter.file(), splitter.line() + error.line(), error.what());
  } catch (const InputError& error) {
    throw InputError(splitter.file(), splitter.line(), error.what());
  }
}

}  // namespace

JsonReader::JsonReader(const std::string& file)
    : splitter_(std::make_unique<RecordSplitter>(file, /*limit_lists=*/true)) {}

JsonReader::~JsonReader() = default;

bool JsonReader::next(nlohmann::json& record) {
  if (!splitter_->next()) return false;
  record = parse_record(*splitter_);
  return true;
}

const std::string& JsonReader::file() const { return splitter_->file(); }

std::size_t JsonReader::line() const { return splitter_->line(); }

nlohmann::json read_json_file(const std::string& file) {
  RecordSplitter splitter(file, /*limit_lists=*/false);
  if (!splitter.next() || splitter.is_notation()) {
    throw InputError(splitter.file(), 1, "the file holds no JSON object");
  }
  nlohmann::json record = parse_record(splitter);
  if (splitter.next()) {
    throw InputError(splitter.file(), splitter.line(), "expected one JSON object, but found more");
  }
  return record;
}

}  // namespace sdbm::harness
