# Installs what is missing to `run` the package or to `develop` it: with apt on
# Debian and Ubuntu, and from CRAN whatever that leaves. Rust must be there.
set -eu
scope=$1
. tools/find-cargo.sh
mkdir -p out/library

apt_install() {
  command -v apt-get >/dev/null || return 0
  wanted=
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' ||
      wanted="$wanted $package"
  done
  [ -n "$wanted" ] || return 0
  as_root=
  [ "$(id -u)" = 0 ] || as_root=sudo
  $as_root apt-get update -qq
  available=
  for package in $wanted; do
    if apt-cache show "$package" >/dev/null 2>&1; then available="$available $package"; fi
  done
  echo "Installing$available"
  $as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends $available >/dev/null
}

command -v Rscript >/dev/null || apt_install r-base-dev
if ! command -v Rscript >/dev/null; then
  echo "R is missing. Install it from https://www.r-project.org and try again." >&2
  exit 1
fi

if [ "$scope" = develop ]; then
  apt_install pandoc qpdf devscripts xz-utils time python3-venv
  cargo fmt --version >/dev/null 2>&1 || rustup component add rustfmt
  cargo clippy --version >/dev/null 2>&1 || rustup component add clippy
fi

missing=$(Rscript tools/dev/packages.R "$scope" list)
if [ -n "$missing" ]; then
  apt_install $(echo "$missing" | tr '[:upper:]' '[:lower:]' | sed 's/^/r-cran-/')
  Rscript tools/dev/packages.R "$scope" install
fi
