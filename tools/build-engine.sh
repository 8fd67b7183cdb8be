# Builds src/libiwn.a. Makevars runs it from src/.
set -e
cd ..
. tools/find-cargo.sh
cd src
scratch="$(pwd)/rust/build"
trap 'rm -rf "$scratch"' EXIT

# IWN_TARGET_DIR lets developers keep compiled crates between installations.
profile=release
build=${IWN_TARGET_DIR:-rust/build}
# devtools::load_all() keeps them too, and compiles only what an edit changed.
if [ -n "$DEVTOOLS_LOAD" ]; then
  profile=develop
  build=../out/cargo/develop
  IWN_TARGET_DIR=
fi
mkdir -p "$build"
set -- --profile $profile --locked --manifest-path rust/Cargo.toml --target-dir "$build"
[ -z "$target" ] || set -- "$@" --target "$target"

# A release tarball carries its crates. Only then is cargo's home moved, since
# otherwise the user's mirrors and proxies are needed.
if [ -f rust/vendor.tar.xz ]; then
  rm -rf "$build/vendor"
  xz -dc rust/vendor.tar.xz | (cd "$build" && tar xf -)
  mkdir -p "$scratch/home"
  CARGO_HOME="$scratch/home"
  export CARGO_HOME
  set -- "$@" --offline \
    --config 'source.crates-io.replace-with="vendored"' \
    --config "source.vendored.directory=\"$build/vendor\""
fi

# Cargo goes by dates, which say little about sources that were copied here.
if [ -n "$IWN_TARGET_DIR" ]; then
  sources=$(find rust/src rust/engine/src -type f | sort | xargs cksum | cksum)
  if [ "$sources" != "$(cat "$build/sources" 2>/dev/null)" ]; then
    cargo clean --quiet --package iwn --package iwn-engine "$@"
    echo "$sources" >"$build/sources"
  fi
fi

cargo build --jobs 2 --lib "$@"
cp "$build/$target/$profile/libiwn.a" .
