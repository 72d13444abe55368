#!/usr/bin/env bash
# Builds a Rust toolchain for wasm32 in the folder given, for a machine where rustup cannot download.
# Debian ships a current rustc and its library's source but no wasm32 standard library, so this compiles one.
set -euo pipefail
root=${1:?usage: debian-toolchain.sh DIR}
target=wasm32-unknown-unknown
lib=$root/lib/rustlib/$target/lib
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

mkdir -p "$work/src" "$root/bin" "$lib"
printf '[package]\nname = "empty"\nedition = "2021"\n[workspace]\n' >"$work/Cargo.toml"
touch "$work/src/lib.rs"
(cd "$work" && RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR=target \
  RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" \
  /usr/bin/cargo build --release --target $target -Zbuild-std=std,panic_abort,test)
find "$work/target/$target" \( -name '*.rlib' -o -name '*.rmeta' \) ! -name 'libempty*' -exec cp {} "$lib" \;

host=$(/usr/bin/rustc --print host-tuple)
ln -sfn "/usr/lib/rustlib/$host" "$root/lib/rustlib/$host"
ln -sf /usr/bin/cargo /usr/bin/cargo-clippy "$root/bin/"
# rustc comes last: its presence says that the toolchain is whole.
for tool in rustdoc rustc; do
  printf '#!/bin/sh\nexec /usr/bin/%s --sysroot "%s" "$@"\n' $tool "$root" >"$root/bin/$tool"
  chmod +x "$root/bin/$tool"
done
