#!/usr/bin/env bash
# run.sh FUZZER SECONDS: fuzzes every parser, starting from the project's own files.
set -euo pipefail
source=$(cd "$(dirname "$0")/../.." && pwd)
corpus=$(dirname "$1")/corpus
mkdir -p "$corpus"
seed() { { printf %s "$1"; cat; } >"$corpus/seed-$1$2"; }

for file in "$source"/examples/*.toml; do seed c "${file##*/}" <"$file"; done
seed l list <"$source/examples/joints.csv"
tr , ';' <"$source/examples/joints.csv" | iconv -t UTF-16 | seed l wide
seed s spectrum <"$source/examples/bridge_spectrum.csv"
seed p profile <"$source/examples/residual_stress.csv"
head -n 8 "$source/apps/tables/data/nchrp147_fatigue_tests.csv" | seed t tests
printf 'Title\ntime;stress [ksi]\n0;1,5\n1;"-2,250"\n\n2;1 1/4\n' | seed h history
printf 'a K stress\n[in] [ksi√in] [ksi]\n0.1 2 3\n0.2 3 3\n' | seed k table
printf '{"units":"mm","curve":[{"a":1,"Y":2},{"a":2,"Y":1.5}]}' | seed k json
printf 'leg=1/2 in:1 in:3' | seed v range
printf 'at=0.1,0.2' | seed v list
printf 'case,status,shard\n1,ok,1 of 1 cases 1 rows 1 input ab\n' | seed m shard
printf 'weldcrack journal 1 sweep\n0123456789abcdef[0,"",false,["a"]]\n' | seed j journal
printf '2/3' | seed i shard
printf -- '-1.234,5e3 mm' | seed n number

"$1" "$corpus" -max_total_time="$2" -max_len=1500 -timeout=10 -close_fd_mask=1 \
  -artifact_prefix="$(dirname "$1")/" -print_final_stats=1
