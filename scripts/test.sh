#!/usr/bin/env bash
# Usage: scripts/test.sh [--peers]
#
# Installs missing packages, builds into build/, and runs the C, C++ and Python tests.
#
#   --peers   also install Z3, PPL, MLIR, valgrind, LaTeX and Chromium, for the tests that need them

# shellcheck source=scripts/lib/common.sh
source "$(dirname -- "${BASH_SOURCE[0]}")/lib/common.sh"

groups=(build small report test)
for argument; do
  case $argument in
    --peers) groups+=(peers mlir count browser) ;;
    -h | --help) usage; exit ;;
    *) die "unknown option $argument; see --help" ;;
  esac
done

install_packages "${groups[@]}"
python=$(find_python matplotlib pytest jsonschema) ||
  die "no Python has matplotlib, pytest and jsonschema; name one in SDBM_PYTHON"
configure_release -DPython3_EXECUTABLE="$python"
build_release all sdbm_python

cd "$root" || exit
say "Testing"
ctest --preset release --parallel "$jobs"
