#!/usr/bin/env bash
# Usage: scripts/run.sh [--quick] [--peers] [--ppcg PROGRAM [--polybench DIR]]
#                       [--out DIR | --update-results]
#
# Installs missing packages, builds, cross-checks the library against isl, times whole compiles and
# single queries, and draws a report. It times a sample: every third kernel of the compiles, and 400
# cases of each workload. So after the build it takes under four minutes, unless given more to time.
#
#   --quick            fewer cases, and no experiments on generated cases
#   --peers            also install and time MLIR's Presburger library, Z3 and PPL
#   --ppcg PROGRAM     also time your PPCG, for C and for CUDA; it must use a shared isl
#   --polybench DIR    its input: your copy of PolyBench/C (default: the bundled loop kernels)
#   --out DIR          where the results files and the report go (default: out/);
#                      a survey.json that is already there joins the report
#   --update-results   time every case, with the peers, into results/; this takes an hour

# shellcheck source=scripts/lib/common.sh
source "$(dirname -- "${BASH_SOURCE[0]}")/lib/common.sh"

out='' update='' peers='' quick='' ppcg='' polybench=''
while (($# > 0)); do
  case $1 in
    --quick) quick=1 ;;
    --peers) peers=1 ;;
    --ppcg) ppcg=$(command -v -- "${2:-}") || die "--ppcg needs a program"; shift ;;
    --polybench)
      polybench=${2:-}
      [[ -f $polybench/utilities/benchmark_list ]] || die "--polybench needs PolyBench/C's folder"
      shift ;;
    --out) out=${2:-}; [[ -n $out ]] || die "--out needs a folder"; shift ;;
    --update-results) update=1 peers=1 ;;
    -h | --help) usage; exit ;;
    *) die "unknown option $1; see --help" ;;
  esac
  shift
done
[[ -z $update || -z $out$quick ]] || die "--update-results goes with neither --out nor --quick"
[[ -z $polybench || -n $ppcg ]] || die "--polybench goes with --ppcg"

every_third() { printf '%s\n' "$@" | LC_ALL=C sort | sed -n '1~3p'; }

questions=(@ppcg-polybench/queries @gcc-graphite @mlir-affine @mlir-tests @polygeist-tests)
corpora=("${questions[@]}" @pipeline @dependences/pipeline)
graphite=$root/corpora/gcc-graphite
report=${out:-$root/out}
if [[ -n $update ]]; then
  corpora+=(@known @gcc-operations @pipeline-relations @dependences/{gcc,ppcg})
  out=$root/results generated=100000 pairs=10 timing=(--experiments) checked=("${corpora[@]}")
  stages=(@ppcg-polybench/stages) kernels=()
else
  # bench checks the cases that it samples, so the slowest corpus is left to it.
  out=$report checked=("${questions[@]}" @known) pairs=3
  timing=(--quick --repetitions 3 --timeout 1)
  if [[ -n $quick ]]; then
    generated=2000 timing+=(--sample 200)
  else
    generated=5000 timing+=(--sample 400 --experiment random_emptiness)
  fi
  mapfile -t stages < <(every_third "$root"/corpora/ppcg-polybench/stages/*)
  mapfile -t kernels < <(every_third "$graphite"/kernels/*.c)
fi

install_packages build report ${peers:+peers mlir}
(install_packages small) || say "Going on without isl-small, the faster of the two builds of isl"
find_python matplotlib >/dev/null || die "no Python has matplotlib; name one in SDBM_PYTHON"
build_release sdbm

# Results wait here until the run has succeeded, so that a failed one replaces nothing.
mkdir -p -- "$out"
pending=$(mktemp -d)
trap 'rm -rf "$pending"' EXIT

say "Cross-checking the recordings, the known cases and $generated generated ones"
"$sdbm" check --count "$generated" --save "$report/failures" --out "$pending/check.json" \
  "${checked[@]}"

# time_compile NAME LABEL COMMAND...
time_compile() {
  local flag
  for flag in '' --equivalent; do
    say "Timing a whole compile, without and with the accelerator: $1 $flag"
    "$sdbm" accelerate --compare $flag --repetitions "$pairs" --label "$2" \
      --out "$pending/compile-$1${flag#-}.json" -- "${@:3}" </dev/null
  done
}

for target in ${ppcg:+c cuda}; do
  time_compile "ppcg-$target" "PPCG for ${target^^}" \
    "$root/corpora/ppcg-polybench/compile.sh" "$ppcg" "$target" ${polybench:+"$polybench"}
done
pipeline=("$root/build/bin/sdbm-pipeline" "${stages[@]}")
small_isl=$root/build/lib/sdbm/small-isl
time_compile pipeline pipeline "${pipeline[@]}"
if [[ -n $update && -d $small_isl ]]; then
  LD_LIBRARY_PATH=$small_isl${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH} \
    time_compile pipeline-small pipeline "${pipeline[@]}"
fi
if "$graphite/compile.sh" "$graphite/kernels/transpose.c" >/dev/null 2>&1; then
  time_compile gcc gcc-graphite "$graphite/compile.sh" "${kernels[@]}"
else
  say "Going on without GCC's loop optimizer, which this system lacks"
fi

if [[ -x $root/build/lib/sdbm/mlir-opt-19 ]]; then
  for model in squeezenet ${update:+mobilenet-v3}; do
    say "Timing MLIR's loop fusion, without and with the library: $model"
    lowered=$root/build/$model.mlir
    "$root/corpora/tosa-models/lower.sh" "$root/corpora/tosa-models/$model.mlir" >"$lowered"
    "$sdbm" mlir-opt --compare --repetitions "$pairs" --label "MLIR's loop fusion of $model" \
      --out "$pending/compile-mlir-$model.json" --affine-loop-fusion "$lowered" </dev/null
  done
else
  say "Going on without sdbm mlir-opt; --peers installs the MLIR that it needs"
fi

say "Timing single queries"
label=$(git -C "$root" describe --always 2>/dev/null || true)
[[ -z $label ]] || git -C "$root" diff --quiet HEAD -- ':!results' || label+=-dirty
"$sdbm" bench "${timing[@]}" ${peers:+--peers} ${label:+--label "$label"} \
  --out "$pending/bench.json" "${corpora[@]}"

say "Drawing"
files=()
for file in "$pending"/*.json; do
  mv -- "$file" "$out"
  files+=("$out/${file##*/}")
done
[[ ! -f $out/survey.json ]] || files+=("$out/survey.json")
"$sdbm" report --out "$report" "${files[@]}"
