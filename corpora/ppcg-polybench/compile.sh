#!/usr/bin/env bash
# Usage: corpora/ppcg-polybench/compile.sh PPCG c|cuda [POLYBENCH]
#
# Prints the code that your PPCG generates for each kernel of your copy of PolyBench/C. Without that
# folder it takes the kernels of corpora/gcc-graphite.
set -euo pipefail
here=$(CDPATH='' cd -- "$(dirname -- "${BASH_SOURCE[0]}")" && pwd)
case ${2:-} in
  c) options=(--target=c --openmp --tile) ;;
  cuda) options=(--target=cuda) ;;
  *) sed -n 's/^# \{0,1\}//; 2,5p' "$0" >&2; exit 2 ;;
esac
ppcg=$(realpath -s -- "$(command -v -- "$1")")
if [[ -n ${3:-} ]]; then
  polybench=$(realpath -- "$3")
  mapfile -t sources <"$polybench/utilities/benchmark_list"
  sources=("${sources[@]/#/"$polybench"/}")
  options+=(-I "$polybench/utilities" -DPOLYBENCH_USE_C99_PROTO)
else
  sources=("$here"/../gcc-graphite/kernels/*.c)
  options+=(--pet-autodetect)
fi

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
for source in "${sources[@]}"; do "$ppcg" "${options[@]}" "$source"; done
cat -- *
