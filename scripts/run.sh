#!/usr/bin/env bash
# Usage: scripts/run.sh [--quick] [--peers] [--out DIR | --update-results]
#
# Installs missing packages, builds, cross-checks the core against isl, times both, and draws a
# report. After the build it takes about three minutes.
#
#   --quick            fewer cases and samples, in about a third of the time
#   --peers            also install and time MLIR's Presburger library, Z3 and PPL
#   --out DIR          where check.json, bench.json and the report go (default: out/);
#                      a survey.json that is already there joins the report
#   --update-results   a longer run with the peers, into results/

# shellcheck source=scripts/lib/common.sh
source "$(dirname -- "${BASH_SOURCE[0]}")/lib/common.sh"

out='' update='' peers='' quick=''
while (($# > 0)); do
  case $1 in
    --quick) quick=1 ;;
    --peers) peers=1 ;;
    --out) out=${2:-}; [[ -n $out ]] || die "--out needs a folder"; shift ;;
    --update-results) update=1 peers=1 ;;
    -h | --help) usage; exit ;;
    *) die "unknown option $1; see --help" ;;
  esac
  shift
done
[[ -z $update || -z $out$quick ]] || die "--update-results goes with neither --out nor --quick"

if [[ -n $update ]]; then
  out=$root/results generated=100000 timing=(--seconds 150 --experiment-seconds 120)
elif [[ -n $quick ]]; then
  generated=2000 timing=(--quick --seconds 25 --experiment-seconds 15)
else
  generated=10000 timing=(--seconds 70 --experiment-seconds 50)
fi
out=${out:-$root/out}
corpora=(@ppcg-polybench/queries @gcc-graphite @mlir-affine @known)

install_packages build report ${peers:+peers mlir}
find_python matplotlib >/dev/null || die "no Python has matplotlib; name one in SDBM_PYTHON"
build_release sdbm

# Results wait here until the run has succeeded, so that a failed one replaces nothing.
mkdir -p -- "$out"
pending=$(mktemp -d)
trap 'rm -rf "$pending"' EXIT

say "Cross-checking the recordings, the known cases and $generated generated ones"
"$sdbm" check --count "$generated" --save "$out/failures" --out "$pending/check.json" "${corpora[@]}"

say "Timing"
label=$(git -C "$root" describe --always --dirty 2>/dev/null || true)
"$sdbm" bench --experiments "${timing[@]}" ${peers:+--peers} ${label:+--label "$label"} \
  --out "$pending/bench.json" "${corpora[@]}"

say "Drawing"
mv -- "$pending/check.json" "$pending/bench.json" "$out"
files=("$out/bench.json" "$out/check.json")
[[ ! -f $out/survey.json ]] || files+=("$out/survey.json")
"$sdbm" report --out "$out" "${files[@]}"
