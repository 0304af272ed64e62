#!/usr/bin/env bash
# pip.sh PYTHON: pip installs the package from its source archive into a virtual environment, and it
# works there once the source is gone.
set -euo pipefail
source=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

sdist=$(cd "$source" && PYTHONPATH=apps/python "$1" -B -c \
  'import sys, wheel_backend; print(wheel_backend.build_sdist(sys.argv[1]))' "$work")
tar -xzf "$sdist" --to-stdout "${sdist%.tar.gz}/PKG-INFO" | grep -x 'Name: weldcrack'

"$1" -m venv --system-site-packages environment
environment/bin/pip install --quiet --no-index --no-cache-dir --no-build-isolation "$sdist"
rm "$sdist"
environment/bin/python "$source/tests/package/smoke.py" "$work/environment"
