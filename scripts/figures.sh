#!/usr/bin/env bash
# Usage: scripts/figures.sh [--quick] [--peers] [--no-mlir] [--llvm DIR] [--polygeist DIR]
#                           [--ppcg PROGRAM [--polybench DIR]] [--out DIR | --update-results]
#        scripts/figures.sh --redraw
#
# Regenerates the paper's study, then checks, times and draws the report as scripts/run.sh does.
#
#   --quick            fewer cases and samples in the timings; the study is the same
#   --peers            also install and time MLIR's Presburger library, Z3 and PPL
#   --no-mlir          do not install MLIR, and leave out the TOSA models
#   --llvm DIR         mlir/test of an LLVM 19 checkout, to run for the paper's MLIR rows
#   --polygeist DIR    Polygeist's .mlir files, for the paper's Polygeist rows
#   --ppcg PROGRAM     also time your PPCG, on --polybench DIR if you have that
#   --out DIR          where the results and the report go (default: out/)
#   --update-results   a longer run with the peers, into results/, and then --redraw
#   --redraw           measure nothing: draw results/*.json into out/baseline/, and copy the
#                      figures that the docs show to results/figures/

# shellcheck source=scripts/lib/common.sh
source "$(dirname -- "${BASH_SOURCE[0]}")/lib/common.sh"

docs_figures=(compiles speedups random-emptiness)

redraw() {
  local report=$root/out/baseline name
  "$sdbm" report --out "$report" "$root"/results/*.json
  mkdir -p "$root/results/figures"
  for name in "${docs_figures[@]}"; do
    if [[ -f $report/figures/$name.png ]]; then
      cp "$report/figures/$name.png" "$root/results/figures/.$name.png"
      mv "$root/results/figures/"{.,}"$name.png"
    else
      rm -f "$root/results/figures/$name.png"
      say "results/ has no data for the figure $name"
    fi
  done
}

if [[ $* == --redraw ]]; then
  install_packages build report
  build_release sdbm
  redraw
  exit
fi

out='' update='' quick='' mlir=1 passed_on=() mlir_inputs=()
while (($# > 0)); do
  case $1 in
    --quick) quick=1 passed_on+=("$1") ;;
    --peers) passed_on+=("$1") ;;
    --ppcg | --polybench) passed_on+=("$1" "${2:-}"); shift ;;
    --update-results) update=1 passed_on+=("$1") ;;
    --redraw) die "--redraw goes with no other option" ;;
    --no-mlir) mlir='' ;;
    --llvm | --polygeist) [[ -e ${2:-} ]] || die "$1 needs a folder"; mlir_inputs+=("$1" "$2"); shift ;;
    --out) out=${2:-}; [[ -n $out ]] || die "--out needs a folder"; passed_on+=("$1" "$2"); shift ;;
    -h | --help) usage; exit ;;
    *) die "unknown option $1; see --help" ;;
  esac
  shift
done
[[ -z $update || -z $out$quick ]] || die "--update-results goes with neither --out nor --quick"
[[ -n $mlir || ${#mlir_inputs[@]} -eq 0 ]] || die "--llvm and --polygeist need MLIR"
[[ -z $update ]] || out=$root/results
out=${out:-$root/out}

install_packages build report
# The rest of the study needs no MLIR, so a system without its packages goes on.
if [[ -n $mlir ]] && ! (install_packages mlir); then mlir=''; fi
build_release sdbm

if [[ -n $mlir && -x $root/build/lib/sdbm/sdbm-mlir ]]; then
  mlir_inputs+=(--tosa @tosa-models)
else
  say "Without MLIR 19, the report has no figures for the TOSA models"
fi

say "Surveying"
"$sdbm" survey --out "$out/survey.json" "${mlir_inputs[@]}" \
  @ppcg-polybench/stages @ppcg-polybench/queries @gcc-graphite @mlir-affine @polygeist-tests

"$root/scripts/run.sh" "${passed_on[@]}"
[[ -z $update ]] || redraw
