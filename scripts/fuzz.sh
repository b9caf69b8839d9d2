#!/usr/bin/env bash
# Usage: scripts/fuzz.sh [--seconds N] [TARGET...]
#
# Builds the libFuzzer targets into build-fuzz/, with clang, AddressSanitizer and
# UndefinedBehaviorSanitizer, and runs each for N seconds (default 120).
#
#   calls           sequences of library calls, with any limits
#   decide          the recognizer and the library, against isl
#   read_cases      the reader of JSON, against a plain parser
#   read_notation   the reader of isl notation, against the printer
#   read_smtlib, read_polylib, read_affine_sets, read_fpl
#                   the readers of other formats, against writing and reading back
#
# Inputs are kept in out/fuzz/, where the next run starts from them. A finding is saved there too,
# and the script then exits with status 1. Replay it with build-fuzz/bin/fuzz_NAME FILE.

# shellcheck source=scripts/lib/common.sh
source "$(dirname -- "${BASH_SOURCE[0]}")/lib/common.sh"

all=(calls decide read_cases read_notation read_smtlib read_polylib read_affine_sets read_fpl)
seconds=120
targets=()
while (($#)); do
  case $1 in
    --seconds)
      [[ ${2-} =~ ^[1-9][0-9]*$ ]] || die "--seconds takes a positive whole number"
      seconds=$2
      shift
      ;;
    -h | --help) usage; exit ;;
    *)
      [[ " ${all[*]} " == *" $1 "* ]] || die "unknown argument $1; see --help"
      targets+=("$1")
      ;;
  esac
  shift
done
((${#targets[@]})) || targets=("${all[@]}")

# Each known case as a file, and one of them in the other forms that the reader takes.
seed_reader() {
  local known=$root/corpora/known/known.jsonl
  split -l 1 "$known" "$1/known-"
  head -n 2 "$known" | gzip -n >"$1/gzip"
  head -n 1 "$known" | iconv -t UTF-16 >"$1/utf-16"
  printf '\xef\xbb\xbf# note\r\n[\r\n%s,\r\n%s]' "$(sed -n 1p "$known")" \
    '{"op": "Sample", "count": 2.0, "args": [{"dims": 1, "ineq": [[1e1, "-1"]]}]}' >"$1/array"
}

seed_notation() {
  "$sdbm" gen --op read --count 300 | cut -d '"' -f 12 | split -l 1 - "$1/generated-"
  echo '[n] -> { [i] -> 1/2 * n^2 - i * floor(n / 3) : i > 0; [i] -> [i / 2] }' >"$1/polynomial"
  printf '%s\n' 'domain: "{ S[i]; T[] }"' 'child:' '  sequence:' '  - filter: "{ T[] }"' \
    '  - filter: "{ S[i] }"' '    child: { schedule: "[{ S[i] -> [i] }]", coincident: [ 1 ] }' \
    >"$1/tree"
}

install_packages build fuzz
tree=$root/build-fuzz
samples=$root/harness/tests/formats
say "Building"
cmake -S "$root" -B "$tree" -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ \
  -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG="-O1 -gline-tables-only" \
  -DCMAKE_CXX_FLAGS="-fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS" \
  -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=32 \
  -DSDBM_BUILD_FUZZERS=ON -DSDBM_BUILD_TESTS=OFF -DSDBM_WITH_PEERS=OFF -DSDBM_WITH_MLIR=OFF >/dev/null
cmake --build "$tree" --parallel "$jobs" --target "${targets[@]/#/fuzz_}" >&2

status=0
for target in "${targets[@]}"; do
  inputs=$root/out/fuzz/$target
  mkdir -p "$inputs"
  case $target in
    read_cases) seed_reader "$inputs" ;;
    read_notation) if [[ -x $sdbm ]]; then seed_notation "$inputs"; fi ;;
    read_smtlib) cp "$samples"/*.smt2 "$inputs" ;;
    read_polylib) cp "$samples"/*.polylib "$inputs" ;;
    read_affine_sets) cp "$samples"/*.mlir "$inputs" ;;
    read_fpl) cp "$samples"/subtract.txt "$inputs" ;;
  esac
  say "Fuzzing $target for $seconds s; the log is $inputs.log"
  if "$tree/bin/fuzz_$target" -max_total_time="$seconds" -max_len=1024 -len_control=0 -timeout=60 -print_funcs=0 \
    -artifact_prefix="$inputs-" "$inputs" 2>"$inputs.log"; then
    printf '%s: %s, no finding\n' "$target" "$(grep '^Done' "$inputs.log")"
  else
    grep -v '^#[0-9]' "$inputs.log" | tail -n 60 >&2
    status=1
  fi
done
exit "$status"
