#!/bin/sh
# Usage: deb.sh DIRECTORY VERSION MAINTAINER
# Packs the tree that is installed in DIRECTORY/debian/fraig.
set -eu
umask 022
work=$1 version=$2 maintainer=$3
root=$work/debian/fraig
architecture=$(dpkg --print-architecture)

strip --strip-unneeded "$root/usr/bin/fraig" "$root"/usr/lib/*/libfraig.so.*
strip --strip-debug "$root"/usr/lib/*/libfraig.a
gzip -9n "$root/usr/share/man/man1/fraig.1"
install -D -m 644 LICENSE "$root/usr/share/doc/fraig/copyright"
cp -R README.md docs dofiles "$root/usr/share/doc/fraig"

mkdir "$root/DEBIAN"
printf 'Source: fraig\n\nPackage: fraig\nArchitecture: any\n' >"$work/debian/control"
depends=$(cd "$work" && dpkg-shlibdeps -O debian/fraig/usr/bin/fraig debian/fraig/usr/lib/*/libfraig.so.*)
echo 'activate-noawait ldconfig' >"$root/DEBIAN/triggers"
cat >"$root/DEBIAN/control" <<END
Package: fraig
Version: $version
Architecture: $architecture
Maintainer: $maintainer
Section: electronics
Priority: optional
Installed-Size: $(du -sk "$root/usr" | cut -f1)
Depends: ${depends#*=}
Recommends: yosys, graphviz
Suggests: zlib1g-dev
Description: equivalence checker and SAT sweeper for Verilog, BLIF and AIGER
 A command shell and C library that decides whether two designs are equivalent,
 and merges the gates of a circuit that compute the same function.
END
dpkg-deb --root-owner-group --build "$root" "fraig_${version}_$architecture.deb"
