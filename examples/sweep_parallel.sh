#!/usr/bin/env bash
# Runs a sweep in shards under GNU parallel, then merges them.
#
#   examples/sweep_parallel.sh 8 k.csv sif --joint stiffener --thickness 20 --vary leg=5:20:200
#
# For several machines that share this folder: PARALLEL='--sshlogin one,two --workdir .'
# Run it again after an interruption: finished shards are kept, and the others resume.
# Shards of other input are refused. --overwrite and --report act on the whole sweep.
set -euo pipefail
[ $# -ge 3 ] || { echo "usage: $0 SHARDS OUT.csv sif|stress|life [ARGUMENTS...]" >&2; exit 2; }
shards=$1
sweep=(weldcrack sweep "${@:3}" --out "$2" --shards "$shards")

"${sweep[@]}" --step prepare
# A shard with a failed case exits with 1 but is whole; the merge tells the two apart.
seq "$shards" | parallel --quote "${sweep[@]}" --jobs 1 --step {} || true
"${sweep[@]}" --step merge
