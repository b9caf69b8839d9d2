#!/usr/bin/env bash
# Usage: corpora/mlir-affine/record.sh FOLDER
#
# Lowers each TOSA model to affine loops, tiles them, and records into FOLDER the emptiness checks
# of MLIR's dependence analysis on both. SDBM names the program, and SDBM_MLIR_OPT mlir-opt.

set -euo pipefail
here=$(CDPATH='' cd -- "$(dirname -- "${BASH_SOURCE[0]}")" && pwd)
folder=${1:?name the folder for the recordings}
mlir_opt=${SDBM_MLIR_OPT:-mlir-opt-19}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

for model in "$here"/../tosa-models/*.mlir; do
  "$here/../tosa-models/lower.sh" "$model" >"$scratch/lowered.mlir"
  "$mlir_opt" --affine-loop-tile=tile-size=32 "$scratch/lowered.mlir" -o "$scratch/tiled.mlir"
  "${SDBM:-$here/../../build/bin/sdbm}" record-mlir \
    --out "$folder/$(basename "$model" .mlir).jsonl.gz" "$scratch/lowered.mlir" "$scratch/tiled.mlir"
done
