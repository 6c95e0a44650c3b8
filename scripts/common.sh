# shellcheck shell=bash
# What the scripts share: installing missing Debian packages, and building.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

install_missing() {
  local package missing=() as_root=()
  if ! command -v apt-get >/dev/null; then
    echo "This is not a Debian system, so nothing is installed. Needed: $*" >&2
    return
  fi
  for package in "$@"; do
    if [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) != installed ]]; then
      missing+=("$package")
    fi
  done
  ((${#missing[@]} > 0)) || return 0
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "Missing packages: ${missing[*]}. Install them as root, then run this again." >&2
      exit 1
    fi
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# install_listed FILE: the packages of a list in scripts/.
install_listed() {
  local packages
  mapfile -t packages <"$root/scripts/$1"
  install_missing "${packages[@]}"
}

# build TARGET FOLDER [OPTION...]: installs what is missing, and builds.
# CMAKE_OPTIONS holds any further -D options, separated by spaces.
build() {
  install_listed packages.txt
  local options
  read -r -a options <<<"${CMAKE_OPTIONS:-}"
  [[ -f $root/$2/CMakeCache.txt ]] || options+=(-G Ninja)
  cmake -S "$root" -B "$root/$2" --log-level=WARNING "${options[@]}" "${@:3}"
  cmake --build "$root/$2" --parallel "$(nproc)" --target "$1"
}

# run_tests FOLDER [OPTION...]: runs ctest, and says what the tests skipped.
run_tests() {
  local status=0
  ctest --test-dir "$root/$1" --parallel "$(nproc)" --output-on-failure "${@:2}" || status=$?
  grep '^SKIPPED' "$root/$1/Testing/Temporary/LastTest.log" | sort -u || true
  return "$status"
}
