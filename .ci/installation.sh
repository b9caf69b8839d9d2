#!/usr/bin/env bash
# Usage: .ci/installation.sh [install] [c] [mlir] [python] [package] [fetch]
#
# Uses the finished build/ as other people would, outside the checkout.

# shellcheck source=scripts/lib/common.sh
source "$(dirname -- "${BASH_SOURCE[0]}")/../scripts/lib/common.sh"

case ${1:-} in -h | --help) usage; exit ;; esac

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit
cp -R "$root/.ci/consumer" "$root/core/examples/quickstart.cpp" .

# build_consumer FOLDER CMAKE_OPTION...: builds and runs a project that links the library.
build_consumer() {
  cmake -S consumer -B "$1" -G Ninja --log-level=WARNING -DEXAMPLE="$scratch/quickstart.cpp" "${@:2}"
  cmake --build "$1" --parallel "$jobs" -- --quiet
  "$1/use_core"
}

# use_program PREFIX: checks, times, reports and records with nothing but that prefix.
use_program() {
  local program=$1/bin/sdbm out
  out=$(mktemp -d -p "$scratch")
  "$program" corpora >"$out/corpora.txt"
  grep -qF "@known"$'\t'"$(cd "$1" && pwd -P)/share/sdbm/corpora/known" "$out/corpora.txt"
  "$program" check @known
  "$program" bench --quick --out "$out/bench.json" @ppcg-polybench/queries/gemm.jsonl.gz
  "$program" survey --out "$out/survey.json" @ppcg-polybench/stages/gemm.jsonl.gz >/dev/null
  "$program" report --out "$out/report" "$out/bench.json" "$out/survey.json"
  test -s "$out/report/figures/speedups.pdf"
  "$program" record --out "$out/recorded.jsonl" -- \
    "$program" eval --backend isl @known >/dev/null
  test -s "$out/recorded.jsonl"
}

prefix="$scratch/moved prefix"

install_and_move() {
  [[ ! -d $prefix ]] || return 0
  cmake --install "$root/build" --prefix "$scratch/first" >/dev/null
  mv first "$prefix"
  PKG_CONFIG_PATH=$(dirname "$(find "$prefix" -name sdbm.pc)")
  export PKG_CONFIG_PATH
}

# build_with_pkg_config PACKAGE COMMAND...
build_with_pkg_config() {
  local flags
  # Without -r, read undoes pkg-config's escaping of the space.
  # shellcheck disable=SC2162
  read -a flags < <(pkg-config --cflags --libs "$1")
  "${@:2}" "${flags[@]}"
}

try_install() {
  install_and_move
  use_program "$prefix"
  build_consumer found -DCMAKE_PREFIX_PATH="$prefix"
  build_consumer bridged -DCMAKE_PREFIX_PATH="$prefix" -DWITH_BRIDGE=ON
  bridged/use_bridge
  build_with_pkg_config sdbm c++ -std=c++20 consumer/use_release.cpp -o by-pkg-config
  ./by-pkg-config
  build_with_pkg_config sdbm c++ -std=c++20 consumer/use_release_2.cpp -o second-release
  ./second-release
}

try_c() {
  install_and_move
  local libraries=${PKG_CONFIG_PATH%/*}
  diff <(grep -oP '^\w[\w* ]* \Ksdbm_\w+(?=\()' -h "$prefix"/include/sdbm/c{,_relations,_analyses}.h | sort) \
    <(nm --dynamic --defined-only --just-symbols "$libraries/libsdbm_c.so" | sort) ||
    die "the shared library exports other symbols than its headers declare"
  build_with_pkg_config sdbm-c cc -std=c99 -pedantic -Wall -Wextra -Werror -pthread \
    "$root"/core/c/tests/*.c -o c-tests
  LD_LIBRARY_PATH=$libraries ./c-tests "$(pkg-config --modversion sdbm-c)"
  build_with_pkg_config sdbm-c cc -std=c99 consumer/use_release_2.c -o c-release
  LD_LIBRARY_PATH=$libraries ./c-release
  cmake -S consumer/c -B c -G Ninja --log-level=WARNING -DCMAKE_PREFIX_PATH="$prefix" \
    -DEXAMPLE="$root/core/c/example.c"
  cmake --build c -- --quiet
  c/use_c
}

try_mlir() {
  install_and_move
  local example=$root/harness/adapters/mlir/example flags
  cmake -S "$example" -B example -G Ninja --log-level=WARNING \
    -DCMAKE_PREFIX_PATH="$prefix;$(llvm-config-19 --prefix)"
  cmake --build example -- --quiet
  [[ $(example/example-opt --remove-dead-ifs "$example/loops.mlir" | grep -c affine.if) == 1 ]] ||
    die "the example pass did not remove just the dead branch"
  "$prefix/bin/sdbm" accelerate --verify -- \
    example/example-opt --affine-parallelize "$example/loops.mlir" >/dev/null
  read -ra flags < <(llvm-config-19 --cxxflags --ldflags | tr '\n' ' '; echo)
  build_with_pkg_config sdbm-mlir c++ "${flags[@]}" -fno-rtti consumer/use_mlir.cpp -o use-mlir \
    -lMLIRPresburger -lLLVM
  ./use-mlir
}

# The build is reused, because one from nothing takes minutes.
try_python() {
  local python
  python=$(find_python pip mypy pytest) || die "no Python has pip, mypy and pytest"
  "$python" -m venv --system-site-packages env
  env/bin/pip install --quiet --no-index --config-settings build-dir="$root/build" "$root"
  env/bin/python -m mypy.stubtest sdbm._core
  env/bin/python -B -m pytest -q -p no:cacheprovider \
    "$root/core/python/tests/test_stubs_and_guide.py"
}

try_package() {
  cpack --config "$root/build/CPackConfig.cmake" -B "$scratch/package"
  local depends needed
  depends=$(dpkg-deb --field package/sdbm_*.deb Depends)
  echo "Depends: $depends"
  for needed in libisl libgmp-dev libhwy-dev python3-matplotlib; do
    [[ $depends == *"$needed"* ]] || die "the package does not depend on $needed"
  done
  dpkg-deb --extract package/sdbm_*.deb unpacked
  use_program "$scratch/unpacked/usr"
  build_consumer packaged -DCMAKE_PREFIX_PATH="$scratch/unpacked/usr"
}

try_fetch() {
  build_consumer fetched -DSDBM_URL="file://$root" -DSDBM_TAG="$(git -C "$root" rev-parse HEAD)" \
    -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0
  cmake --install fetched --prefix "$scratch/nothing" >/dev/null
  [[ ! -e nothing ]] || die "a project that fetches sdbm installs its files too"
}

(($# > 0)) || set -- install c mlir python package fetch
for way; do
  say "Trying: $way"
  "try_$way"
done
