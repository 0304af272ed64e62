#!/usr/bin/env bash
# Runs a sweep in shards under GNU parallel, then merges them.
#
#   examples/sweep_parallel.sh 8 k.csv sif --joint stiffener --thickness 20 --vary leg=5:20:200
#
# For several machines that share this folder: PARALLEL='--sshlogin one,two --workdir .'
# Run it again after an interruption: finished shards are kept, and the others resume.
set -euo pipefail
[ $# -ge 3 ] || { echo "usage: $0 SHARDS OUT.csv sif|stress|life [ARGUMENTS...]" >&2; exit 2; }
shards=$1 out=$2
shift 2

mkdir -p "$out.shards"
# A shard with a failed case exits with 1 but is whole; merge tells the two apart.
seq "$shards" | parallel --quote weldcrack sweep "$@" \
  --jobs 1 --shard "{}/$shards" --out "$out.shards/{}.csv" || true
weldcrack merge "$out.shards"/*.csv --out "$out"
