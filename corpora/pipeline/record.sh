#!/usr/bin/env bash
# Usage: corpora/pipeline/record.sh FOLDER [relations]
#
# Runs sdbm-pipeline on each PolyBench kernel, and records its calls on sets into FOLDER, or those of
# the named kind. SDBM names the program.
set -euo pipefail
here=$(CDPATH='' cd -- "$(dirname -- "${BASH_SOURCE[0]}")" && pwd)
# shellcheck source=corpora/kinds.sh
source "$here/../kinds.sh"
folder=${1:?name the folder for the recordings}
ops=$(ops_of_kind "${2:-sets}")
sdbm=${SDBM:-$here/../../build/bin/sdbm}
for stages in "$here"/../ppcg-polybench/stages/*; do
  name=$(basename "$stages")
  "$sdbm" record --op "$ops" --out "$folder/${name%%.*}.jsonl.gz" \
    -- "$sdbm-pipeline" "$stages" >/dev/null
done
