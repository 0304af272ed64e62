#!/usr/bin/env bash
# installed.sh BUILD: the installed copy and the Debian package work away from the checkout.
set -euo pipefail
build=$1
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

cmake --install "$build" --prefix "$work/prefix" >/dev/null
cmake -S prefix/share/doc/weldcrack/examples/library -B example -DCMAKE_PREFIX_PATH="$work/prefix"
cmake --build example
# The converged life of this joint is 630,300 cycles.
example/toe_life | awk '$1 == "cycles" { print; ok = ($2 / 630300 - 1) ^ 2 < 1e-4 } END { exit !ok }'
example/girder_life | awk '$1 == "cycles" { print; ok = $2 > 0 } END { exit !ok }'
[ -s stiffener.vtu ]
# The solver gives this one 356,000 cycles.
example/family_formula | awk '$1 == "cycles" { print; ok = ($2 / 356000 - 1) ^ 2 < 9e-4 } END { exit !ok }'

# A program for an earlier release builds and runs, once it has followed the changelog.
c++ -std=c++20 -Wall -Wextra -Werror -Iprefix/include -x c++ "$here/documented.txt" \
  -Wl,-rpath,"$(dirname "$(find "$work/prefix" -name libweldcrack.so)")" \
  -x none "$(find prefix -name libweldcrack.so)" -o released
./released
# Each installed header stands alone.
find prefix/include -name '*.hpp' -print0 | xargs -0 c++ -std=c++20 -fsyntax-only -w -x c++

cpack --config "$build/CPackConfig.cmake" -B "$work/deb"
depends=$(dpkg-deb --field deb/weldcrack_*.deb Depends)
echo "Depends: $depends"
for package in libgmsh libcholmod libopenblas libvtk libfmt libtomlplusplus libzip libexpat libicu libcpp-httplib gnuplot; do
  grep -q "$package" <<<"$depends"
done
dpkg-deb --extract deb/weldcrack_*.deb root
root/usr/bin/weldcrack tables
[ "$(wc -l <tables/table6.csv)" = 33 ]
root/usr/bin/weldcrack sif --joint plate --thickness 10 --at 0.5 --fields fields
[ -s fields/crack_0001.vtu ]

# The package's page needs no checkout.
coproc server { exec root/usr/bin/weldcrack serve --no-open; }
trap 'kill %1; rm -rf "$work"' EXIT
read -r address <&"${server[0]}"
/usr/bin/python3 - "$address" <<'END'
import sys, urllib.request
fetch = urllib.request.build_opener(urllib.request.ProxyHandler({})).open
job = b'{"task": "answer", "command": "sif", "values": {"joint": "plate", "thickness": "10"}}'
assert b"main.js" in fetch(sys.argv[1]).read() and b"K runs from" in fetch(sys.argv[1] + "task", job).read()
END

if [ -d "$build/python" ]; then
  grep -q python3-numpy <<<"$depends"
  PYTHONPATH=root/usr/lib/python3/dist-packages /usr/bin/python3 "$here/smoke.py" "$work/root"
fi
