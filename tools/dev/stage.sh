# Copies the sources, without anything built or ignored, to the folder given.
set -eu
rm -rf "$1"
mkdir -p "$1"
tar -cf - --exclude=./.git --exclude=./out --exclude=target --exclude=./src/rust/build \
  --exclude='*.o' --exclude='*.so' . | tar -xf - -C "$1"
