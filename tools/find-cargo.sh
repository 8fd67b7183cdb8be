# Puts a recent enough cargo on the PATH, or explains how to get one and exits.
# Source it from the package's root folder. IWN_RUST_TARGET names a target that it needs.

needed=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' src/rust/Cargo.toml)

explain() {
  cat >&2 <<TEXT
-----------------------------------------------------------------------
iwn needs Rust $needed or later, but $1.
$2
Then install iwn again.
-----------------------------------------------------------------------
TEXT
  exit 1
}

PATH="$PATH:${CARGO_HOME:-$HOME/.cargo}/bin:$HOME/.cargo/bin"
export PATH
if ! cargo --version >/dev/null 2>&1 || ! rustc --version >/dev/null 2>&1; then
  explain "no working cargo and rustc are on the PATH or in ~/.cargo/bin" \
    "Install Rust from https://rustup.rs or with your system's package manager."
fi

found=$(rustc --version | sed 's/^rustc \([0-9]*\.[0-9]*\).*/\1/')
oldest=$(printf '%s\n%s\n' "$needed" "$found" | sort -t . -k 1,1n -k 2,2n | head -n 1)
if [ "$oldest" != "$needed" ]; then
  explain "rustc is version $found" \
    "Run 'rustup update stable', or install a newer Rust from https://rustup.rs."
fi

# Rust on Windows comes set up for Microsoft's linker, and R uses GNU's.
target=${IWN_RUST_TARGET:-}
if [ -n "$target" ] && [ ! -d "$(rustc --print target-libdir --target "$target")" ]; then
  explain "its $target target is not installed" \
    "Run 'rustup target add $target'."
fi
