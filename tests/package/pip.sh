#!/usr/bin/env bash
# pip.sh PYTHON: pip installs the package from a git URL into a virtual environment, and it works
# there once the source is gone.
set -euo pipefail
source=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# A repository of the tree as it stands, committed or not.
git init -q repository
tar -C "$source" --exclude './build*' --exclude ./.git -c . | tar -C repository --no-same-owner -x
git -C repository add -A
git -C repository -c user.name=test -c user.email=test@example.org commit -qm Test

"$1" -m venv --system-site-packages environment
environment/bin/pip install --quiet --no-index --no-cache-dir --no-build-isolation "git+file://$work/repository"
rm -rf repository
environment/bin/python "$source/tests/package/smoke.py" "$work/environment"
