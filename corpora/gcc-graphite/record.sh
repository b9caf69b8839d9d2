#!/usr/bin/env bash
# Usage: corpora/gcc-graphite/record.sh FOLDER [operations]
#
# Compiles each kernel with GCC's Graphite, and records its questions to isl into FOLDER, or the
# calls of the named kind. SDBM names the program, and CC the compiler.
set -euo pipefail
here=$(CDPATH='' cd -- "$(dirname -- "${BASH_SOURCE[0]}")" && pwd)
# shellcheck source=corpora/kinds.sh
source "$here/../kinds.sh"
folder=${1:?name the folder for the recordings}
ops=$(ops_of_kind "${2:-questions}")
mkdir -p "$folder"
for source in "$here"/kernels/*.c; do
  "${SDBM:-$here/../../build/bin/sdbm}" record --op "$ops" \
    --out "$folder/$(basename "$source" .c).jsonl.gz" \
    -- "${CC:-gcc}" -O2 -floop-nest-optimize -S -o /dev/null "$source"
done
