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

# build TARGET: installs what is missing, and builds in build/.
build() {
  local packages
  mapfile -t packages <"$root/scripts/packages.txt"
  install_missing "${packages[@]}"
  # CMAKE_OPTIONS holds any further -D options, separated by spaces.
  local options
  read -r -a options <<<"${CMAKE_OPTIONS:-}"
  [[ -f $root/build/CMakeCache.txt ]] || options+=(-G Ninja)
  cmake -S "$root" -B "$root/build" --log-level=WARNING "${options[@]}"
  cmake --build "$root/build" --parallel "$(nproc)" --target "$1"
}
