#!/bin/sh
# Usage: packages.sh check|install SET...
# Finds the Debian packages that the sets need and this machine lacks, and names or installs them.
set -eu
action=$1
shift
missing=

lacks() {
    missing="$missing $1"
}

program() {
    command -v "$1" >/dev/null 2>&1 || lacks "$2"
}

header() {
    # shellcheck disable=SC2086 # the compiler and its flags may be several words
    printf '#include <%s>\n' "$1" | ${CXX:-g++} ${CPPFLAGS:-} -E -x c++ - >/dev/null 2>&1 ||
        [ -f "/usr/include/$1" ] || lacks "$2"
}

for set in "$@"; do
    case $set in
    build)
        compiler=${CC:-cc} cxx=${CXX:-g++}
        program "${compiler%% *}" gcc
        program "${cxx%% *}" g++
        header minisat/core/Solver.h minisat
        header readline/readline.h libreadline-dev
        header zlib.h zlib1g-dev
        ;;
    bench)
        program python3 python3
        program berkeley-abc berkeley-abc
        program yosys yosys
        [ -x /usr/bin/time ] || lacks time
        ;;
    test)
        header cmocka.h libcmocka-dev
        program python3 python3
        program berkeley-abc berkeley-abc
        program yosys yosys
        program cadical cadical
        [ -f /usr/share/qflow/tech/osu018/osu018_stdcells.lib ] || lacks qflow-tech-osu018
        program dot graphviz
        program pkg-config pkg-config
        ;;
    fuzz)
        program clang clang
        runtime=$(clang -print-resource-dir 2>/dev/null) || runtime=/nonexistent
        [ -n "$(find -L "$runtime" -name 'libclang_rt.fuzzer*' 2>/dev/null)" ] || lacks libclang-rt-dev
        ;;
    lint)
        program clang clang
        program clang-format clang-format
        program clang-tidy clang-tidy
        ;;
    deb)
        program dpkg-shlibdeps dpkg-dev
        ;;
    *)
        echo "packages.sh: there is no set \"$set\"" >&2
        exit 2
        ;;
    esac
done

[ -n "$missing" ] || exit 0
if [ "$action" = check ] || ! command -v apt-get >/dev/null 2>&1; then
    echo "These packages are missing (by their Debian names):$missing" >&2
    echo "On Debian, install them with: sudo apt-get install$missing" >&2
    exit 1
fi
sudo=
[ "$(id -u)" = 0 ] || sudo=sudo
echo "Installing the missing packages${sudo:+ through sudo}:$missing"
$sudo apt-get update -qq
# shellcheck disable=SC2086 # one word for each package
$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
