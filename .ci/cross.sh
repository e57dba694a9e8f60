# Chooses how to build for other targets. Scripts source this from the root of the checkout.

# Sets the array `cargo` to a Cargo that can build for the given targets, and `with_std` and
# `with_core` to the flags that it needs for a crate with and without the standard library.
choose_cargo() {
    if has_targets "$@"; then
        cargo=(cargo) with_std=() with_core=()
    else
        echo "rustup cannot supply $*, so the libraries are built from source." >&2
        cargo=(.ci/with-minimum-rust env RUSTC_BOOTSTRAP=1 cargo)
        with_std=(-Zbuild-std) with_core=(-Zbuild-std=core)
    fi
}

# Without a network rustup retries for minutes, and there is another way, so it gets little time.
has_targets() {
    command -v rustup >/dev/null && timeout 20 rustup target add "$@"
}
