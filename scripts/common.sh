# Shared by the scripts of this project. All that it prints goes to standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
jobs=$(nproc)
build_packages=(g++ cmake ninja-build libflint-dev libgmp-dev libboost-dev libeigen3-dev libtbb-dev libcli11-dev
                nlohmann-json3-dev libedit-dev)

# Installs those of the named Debian packages that are missing.
need_packages() {
  command -v apt-get >/dev/null || return 0
  local missing=() package sudo=()
  for package in "$@"; do
    dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  echo "Installing the missing packages: ${missing[*]}" >&2
  ((EUID == 0)) || sudo=(sudo)
  "${sudo[@]}" apt-get update -qq >&2 </dev/null || true
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" \
    >/dev/null </dev/null
}

need_test_packages() {
  need_packages "${build_packages[@]}" python3 catch2
  # Where catch2 is version 3, its headers may be in a package of their own.
  [[ -d /usr/include/catch2 ]] || need_packages libcatch2-dev
}

# configure DIRECTORY [CMAKE OPTIONS...]
configure() {
  local directory=$1 generator=()
  shift
  [[ -f $directory/CMakeCache.txt ]] || ! command -v ninja >/dev/null || generator=(-G Ninja)
  cmake -S "$root" -B "$directory" "${generator[@]}" "$@" >/dev/null
}

# Makes build/venv, with what the build and the tests of the Python package need, and any further packages.
need_python() {
  python=$root/build/venv/bin/python
  need_packages python3-venv python3-dev
  [[ -x $python ]] || python3 -m venv "$root/build/venv"
  "$python" -m pip install --quiet --disable-pip-version-check -r "$root/tests/python/requirements.txt" "$@" >&2
}
