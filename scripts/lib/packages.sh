# shellcheck shell=bash
# Finding and installing the packages in packages.txt. Sourced by common.sh.

# find_python MODULE...: prints the first interpreter that imports them all. The python3 on PATH
# may be a private one that does not see the system's packages.
find_python() {
  local candidate modules candidates=(/usr/bin/python3 python3)
  [[ -z ${SDBM_PYTHON:-} ]] || candidates=("$SDBM_PYTHON")
  modules=$(IFS=,; echo "$*")
  for candidate in "${candidates[@]}"; do
    if "$candidate" -c "import $modules" >/dev/null 2>&1; then
      command -v "$candidate"
      return
    fi
  done
  return 1
}

has_apt() { command -v dpkg-query >/dev/null && command -v apt-get >/dev/null; }

# is_present PACKAGE KIND NAME
is_present() {
  if has_apt; then
    [[ $(dpkg-query -W -f='${Status}\n' "$1" 2>/dev/null) == *"ok installed"* ]]
    return
  fi
  case $2 in
    program) command -v "$3" ;;
    header) "${CXX:-c++}" -std=c++20 -E -x c++ - <<<"#include <$3>" ;;
    module) find_python "$3" ;;
  esac >/dev/null 2>&1
}

apt_get() {
  local as_root=()
  [[ $(id -u) == 0 ]] || as_root=(sudo)
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get -q -y -o DPkg::Lock::Timeout=300 -o Acquire::Retries=3 "$@" >&2
}

apt_install() {
  local advice="install them as root with: apt-get install $*"
  [[ $(id -u) == 0 ]] || command -v sudo >/dev/null || die "packages are missing; $advice"
  say "Installing $*"
  # The lists may be absent or stale. One unreachable source does not make the others useless.
  apt_get update || true
  apt_get install --no-install-recommends "$@" || die "packages are missing; $advice"
}

# install_packages GROUP...: installs what is missing, or says what it is and stops.
install_packages() {
  [[ -z ${SDBM_SKIP_PACKAGES:-} ]] || return 0
  local group package kind name missing=() described=""
  while read -r group package kind name; do
    [[ -n $group && " $* " == *" $group "* ]] || continue
    is_present "$package" "$kind" "$name" && continue
    missing+=("$package")
    described+=$'\n'"  $kind $name (Debian's $package)"
  done <"${root:?}/scripts/lib/packages.txt"
  ((${#missing[@]} > 0)) || return 0
  has_apt || die "this system has no apt-get, and these are missing:$described
Install them, or set SDBM_SKIP_PACKAGES=1 if CMake can find them."
  apt_install "${missing[@]}"
}
