#include "corpus/case_reader.h"
#include "corpus/formats/smtlib_writer.h"
#include "corpus/paths.h"
#include "operations/case_writer.h"
#include "query/commands.h"
#include "support/exit_status.h"
#include "support/output_file.h"

namespace sdbm::harness {

int run_convert(const std::vector<std::string>& paths, const std::string& out, bool as_smtlib) {
  as_smtlib = as_smtlib || file_extension(out) == ".smt2";
  OutputFile file(out);
  SmtWriter script;
  for_each_case(paths, [&](Case&& item) {
    try {
      if (as_smtlib) script.add(item);
    } catch (const InputError& error) {
      throw InputError(item.file, item.line, error.what());
    }
    if (!as_smtlib) file.write(case_line(item) + '\n');
    return true;
  });
  if (as_smtlib) file.write(script.text());
  file.commit();
  return kExitFine;
}

}  // namespace sdbm::harness
