#include <algorithm>

#include "notation/spelling.h"
#include "sdbm/certificate.h"
#include "sdbm/row_certificate.h"

namespace sdbm {
namespace {

struct ProofLine {
  std::string claim;
  std::string reason;
};

std::string step_label(std::size_t step) {
  return std::string("(").append(std::to_string(step + 1)).append(")");
}

std::string step_labels(const std::vector<std::size_t>& steps, std::size_t skipped = 0) {
  std::vector<std::string> labels;
  for (std::size_t k = skipped; k < steps.size(); ++k) labels.push_back(step_label(steps[k]));
  return detail::joined(labels, ", ");
}

std::string lay_out_proof(const std::vector<std::string>& inputs,
                          const std::vector<ProofLine>& lines) {
  constexpr std::size_t kWidestClaim = 48;
  std::string text = "No integer point satisfies:\n";
  for (const std::string& input : inputs) text.append("  ").append(input).append("\n");
  text += "Proof:\n";
  std::size_t width = 0;
  for (const ProofLine& line : lines) width = std::max(width, line.claim.size());
  width = std::min(width, kWidestClaim);
  for (std::size_t k = 0; k < lines.size(); ++k) {
    const auto& [claim, reason] = lines[k];
    text.append(2 + step_label(lines.size() - 1).size() - step_label(k).size(), ' ');
    text.append(step_label(k)).append(" ").append(claim);
    text.append(3 + width - std::min(width, claim.size()), ' ').append(reason).append("\n");
  }
  return text;
}

std::string descent_reason(const Certificate::Step& step, const Names& names) {
  const auto& [start, period, sweeps] = step.descent;
  const std::string name = start == kZero ? "the origin" : names[start - 1];
  return "descent: solutions repeat every " + period.to_string() + ", so one has " + name +
         " <= 0; " + std::to_string(sweeps) + " sweeps over " + step_labels(step.premises) +
         " lower that to " + (-period).to_string() + ", and so on without end";
}

std::string reason_for(const Certificate::Step& step, const Names& names) {
  switch (step.rule) {
    case Certificate::Rule::given:
      return "given";
    case Certificate::Rule::sum:
      return "sum of " + step_labels(step.premises);
    case Certificate::Rule::round:
      return "round " + step_label(step.premises[0]) + " by " + step_labels(step.premises, 1);
    case Certificate::Rule::combine:
      return "combine " + step_labels(step.premises);
    case Certificate::Rule::clash:
      return step_labels(step.premises) + " have no common value";
    case Certificate::Rule::cuts:
      return step_labels(step.premises) + " have no point, as shown below";
    case Certificate::Rule::descent:
      break;
  }
  return descent_reason(step, names);
}

std::string reason_for(const RowCertificate::Step& step) {
  switch (step.rule) {
    case RowCertificate::Rule::given:
      return "given";
    case RowCertificate::Rule::assume:
      return "suppose so";
    case RowCertificate::Rule::refute:
      return "since " + step_label(step.premises[0]) + " led to " + step_label(step.premises[1]);
    case RowCertificate::Rule::sum:
      break;
  }
  std::vector<std::string> terms;
  for (std::size_t k = 0; k < step.premises.size(); ++k) {
    const std::string factor = step.factors[k] == 1 ? "" : step.factors[k].to_string() + "*";
    terms.push_back(factor + step_label(step.premises[k]));
  }
  return detail::joined(terms, " + ") + ", in lowest terms";
}

}  // namespace

std::string describe(const System& system, const Certificate& certificate, const Names& names) {
  if (!verify(system, certificate)) throw Error("the certificate does not verify");
  const Names identifiers = isl_identifiers(system.dims(), names);
  std::vector<std::string> inputs;
  for (const std::size_t index : certificate.constraints) {
    inputs.push_back(detail::spell(system.constraints()[index], identifiers));
  }
  std::vector<ProofLine> lines;
  std::string appendix;
  for (const Certificate::Step& step : certificate.steps) {
    Constraint claim = step.conclusion;
    if (claim.plus == claim.minus) claim.plus = claim.minus = kZero;
    lines.push_back({detail::spell(claim, identifiers), reason_for(step, identifiers)});
    if (step.rule != Certificate::Rule::cuts) continue;
    System premises(system.dims());
    for (const std::size_t premise : step.premises)
      premises.add(certificate.steps[premise].conclusion);
    appendix += describe(to_matrix(premises), step.cuts, identifiers);
  }
  return lay_out_proof(inputs, lines) + appendix;
}

std::string describe(const ConstraintMatrix& matrix, const RowCertificate& certificate,
                     const Names& names) {
  if (!verify(matrix, certificate)) throw Error("the certificate does not verify");
  const Names columns = detail::column_names(matrix, names);
  std::vector<std::string> inputs;
  for (const std::size_t r : certificate.rows) {
    inputs.push_back(detail::spell_row(matrix.row(r), r < matrix.equalities(), columns));
  }
  std::vector<ProofLine> lines;
  for (const RowCertificate::Step& step : certificate.steps) {
    lines.push_back({detail::spell_row(step.conclusion, false, columns), reason_for(step)});
  }
  return lay_out_proof(inputs, lines);
}

}  // namespace sdbm
