#!/usr/bin/env bash
# Usage: corpora/tosa-models/lower.sh MODEL
#
# Prints the model as affine loops. SDBM_MLIR_OPT names mlir-opt.
set -euo pipefail
here=$(CDPATH='' cd -- "$(dirname -- "${BASH_SOURCE[0]}")" && pwd)
passes=$(paste -sd, "$here/pipeline.txt"),convert-linalg-to-affine-loops
"${SDBM_MLIR_OPT:-mlir-opt-19}" --pass-pipeline="builtin.module($passes)" "${1:?name a model}"
