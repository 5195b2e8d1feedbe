# shellcheck shell=bash
# Shared by the scripts that build the project: examples/quickstart, tests/run and the checks.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# need_packages NAME...: installs the Debian packages that are missing. Where it cannot, it names
# them and carries on, since the same tools may have been installed in another way.
need_packages() {
    if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
        echo "This needs your system's equivalents of these Debian packages: $*" >&2
        return
    fi
    local package missing=() apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq)
    for package in "$@"; do
        if ! dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null |
            grep -x installed >/dev/null; then
            missing+=("$package")
        fi
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    [ "$(id -u)" = 0 ] || apt=(sudo "${apt[@]}")
    echo "Installing ${missing[*]}" >&2
    "${apt[@]}" update >&2 || true
    "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >&2 ||
        echo "Could not install them. As root, run: apt-get install ${missing[*]}" >&2
}

need_build_tools() {
    need_packages gcc libc6-dev meson ninja-build pkgconf zlib1g-dev libexpat1-dev "$@"
}

# quietly COMMAND...: shows the command's output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1) || {
        echo "$output" >&2
        return 1
    }
}

# configure FOLDER [MESON_OPTION...]: a folder that exists is reused, so a second run is quick.
configure() {
    local folder=$1 again=()
    shift
    [ ! -f "$folder/build.ninja" ] || again=(--reconfigure)
    quietly meson setup "${again[@]}" "$folder" "$root" "$@"
}

# build FOLDER [MESON_OPTION...]
build() {
    configure "$@"
    quietly ninja -C "$1" -j "$(getconf _NPROCESSORS_ONLN)"
}
