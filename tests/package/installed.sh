#!/usr/bin/env bash
# installed.sh BUILD: the installed copy and the Debian package work away from the checkout.
set -euo pipefail
build=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

cmake --install "$build" --prefix "$work/prefix" >/dev/null
cmake -S prefix/share/doc/weldcrack/examples/library -B example -DCMAKE_PREFIX_PATH="$work/prefix"
cmake --build example
# The converged life of this joint is 630,300 cycles.
example/toe_life | awk '$1 == "cycles" { print; ok = ($2 / 630300 - 1) ^ 2 < 1e-4 } END { exit !ok }'

cpack --config "$build/CPackConfig.cmake" -B "$work/deb"
depends=$(dpkg-deb --field deb/weldcrack_*.deb Depends)
echo "Depends: $depends"
for package in libgmsh libcholmod libvtk libfmt libtomlplusplus libzip libpugixml gnuplot; do
  grep -q "$package" <<<"$depends"
done
dpkg-deb --extract deb/weldcrack_*.deb root
root/usr/bin/weldcrack tables
[ "$(wc -l <tables/table6.csv)" = 33 ]
root/usr/bin/weldcrack sif --joint plate --thickness 10 --at 0.5 --fields fields
[ -s fields/crack_0001.vtu ]
