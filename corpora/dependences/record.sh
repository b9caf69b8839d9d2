#!/usr/bin/env bash
# Usage: corpora/dependences/record.sh FOLDER [PPCG POLYBENCH]
#
# Records the dependence analyses of the pipeline, of GCC and of your PPCG into FOLDER. SDBM names
# the program.
set -euo pipefail
corpora=$(CDPATH='' cd -- "$(dirname -- "${BASH_SOURCE[0]}")/.." && pwd)
folder=${1:?name the folder for the recordings}
sdbm=${SDBM:-$corpora/../build/bin/sdbm}

record() {
  mkdir -p "$folder/$1"
  "$sdbm" record --op dependences --out "$folder/$1/calls.jsonl.gz" -- "${@:2}" >/dev/null
}

record pipeline "$sdbm-pipeline" @ppcg-polybench/stages
record gcc "$corpora/gcc-graphite/compile.sh"
[[ -z ${2:-} ]] || record ppcg "$corpora/ppcg-polybench/compile.sh" "$2" c "${3:?name PolyBench}"
