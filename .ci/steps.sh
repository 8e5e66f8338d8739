# shellcheck shell=bash
# What the scripts in this folder share.

step() {
    printf '\n[%3d s] %s\n' "$SECONDS" "$*"
    "$@"
}

# Installs Debian packages, unless they are all there.
need_packages() {
    local installed sudo=()
    installed=$(dpkg-query -W -f '${db:Status-Status}\n' "$@" 2>/dev/null | grep -cx installed || true)
    [ "$installed" -lt $# ] || return 0
    [ "$(id -u)" = 0 ] || sudo=(sudo)
    step "${sudo[@]}" apt-get update -q
    step "${sudo[@]}" apt-get -o DPkg::Lock::Timeout=600 install -qy --no-install-recommends "$@"
}

# Joins the adapters for other libraries' fields, and their tests, to a build of the workspace. On
# their own they would build every crate a second time.
# shellcheck disable=SC2034
adapters=--features=gsa-adapter-tests/libraries
