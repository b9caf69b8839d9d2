#!/usr/bin/env bash
# Usage: corpora/gcc-graphite/record.sh FOLDER
#
# Compiles each kernel with GCC's Graphite, and records its isl queries into FOLDER.
# SDBM names the program, and CC the compiler.

set -euo pipefail
here=$(CDPATH='' cd -- "$(dirname -- "${BASH_SOURCE[0]}")" && pwd)
folder=${1:?name the folder for the recordings}

for source in "$here"/kernels/*.c; do
  "${SDBM:-$here/../../build/bin/sdbm}" record --out "$folder/$(basename "$source" .c).jsonl.gz" \
    -- "${CC:-gcc}" -O2 -floop-nest-optimize -S -o /dev/null "$source"
done
