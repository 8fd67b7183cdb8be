# Copies the sources, without anything built, to the folder given, and adds the
# vendored crates.
set -eu
stage=$1
rm -rf "$stage"
mkdir -p "$stage"
tar -cf - --exclude=./.git --exclude=./out --exclude=target --exclude=./src/rust/build \
  --exclude='*.o' --exclude='*.so' . | tar -xf - -C "$stage"

crates=out/vendor/$(cksum <src/rust/Cargo.lock | tr ' ' -).tar.xz
if [ ! -f "$crates" ]; then
  rm -rf out/vendor
  cargo vendor --quiet --locked --respect-source-config \
    --manifest-path src/rust/Cargo.toml out/vendor/vendor >/dev/null
  (cd out/vendor && tar -cf vendor.tar vendor && xz vendor.tar && rm -r vendor)
  mv out/vendor/vendor.tar.xz "$crates"
fi
cp "$crates" "$stage/src/rust/vendor.tar.xz"
