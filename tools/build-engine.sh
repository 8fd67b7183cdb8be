# Builds src/libiwn.a. Makevars runs it from src/, on Windows with a target.
set -e
cd ..
. tools/find-cargo.sh
cd src
target=$1
build="$(pwd)/rust/build"
trap 'rm -rf "$build"' EXIT

# IWN_TARGET_DIR lets developers keep compiled crates between installations.
target_dir=${IWN_TARGET_DIR:-$build/target}
set -- --release --locked --jobs 2 --lib --manifest-path rust/Cargo.toml --target-dir "$target_dir"
[ -z "$target" ] || set -- "$@" --target "$target"

# A release tarball carries its crates. Only then is cargo's home moved, since
# otherwise the user's mirrors and proxies are needed.
if [ -f rust/vendor.tar.xz ]; then
  mkdir -p "$build/home"
  xz -dc rust/vendor.tar.xz | (cd "$build" && tar xf -)
  CARGO_HOME="$build/home"
  export CARGO_HOME
  set -- "$@" --offline \
    --config 'source.crates-io.replace-with="vendored"' \
    --config 'source.vendored.directory="rust/build/vendor"'
fi

cargo build "$@"
cp "$target_dir/$target/release/libiwn.a" .
# The debug symbols of Rust's standard library would double the package's size.
strip -S libiwn.a 2>/dev/null || true
