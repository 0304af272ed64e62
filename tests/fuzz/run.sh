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
seed f formula <"$source/tests/data/formula.json"
for file in "$source"/tests/data/files/*; do
  case ${file##*/} in
    *.toml) kind=c ;;
    k_* | beta*) kind=k ;;
    runouts* | tests*) kind=t ;;
    bins* | from_to* | range_* | unit_in_comment* | unit_in_a_*) kind=s ;;
    *) kind=h ;;
  esac
  seed "$kind" "${file##*/}" <"$file"
done
printf 'S,N,DL,note\n160,>2e6,1,run-out\n80,1e6 # x,0,\n' | seed t marks
printf 'All dimensions in inches\nid,leg,scale\n#1,1 # x,2\n' | seed l titled
printf '%s\f%s\f%s' '<row r="2"><c r="A2" t="s"><v>0</v></c></row><row><c s="0"><v>1.5</v></c></row><row><c t="b"><v>1</v></c></row>' \
  '<si><r><t>stress</t></r></si>' \
  '<numFmts><numFmt numFmtId="164" formatCode="[&gt;9]0.0,,&quot; ksi&quot;;-0%;[h]:mm"/></numFmts><cellXfs><xf numFmtId="164"/></cellXfs>' | seed x sheet
for file in "$source"/examples/{lap_joint,cracked_hole}.csv; do seed o "${file##*/}" <"$file"; done
printf 'x,y,edge,radius,loop\n0,0,,,\n9,0,load,,\n9,4,,7,\n0,4,fixed,,\n2,1,,1,2\n2,3,,1,2\n' | seed o plate
echo 0 SECTION 2 HEADER 9 "\$INSUNITS" 70 4 0 ENDSEC 0 SECTION 2 ENTITIES 0 LWPOLYLINE 8 0 70 1 10 0 20 0 10 9 20 0 10 9 20 4 42 0.2 10 0 20 4 \
  0 LINE 8 load_1_0 10 9 20 0 11 9 21 4 0 LINE 8 fixed 10 0 20 0 11 0 21 4 0 CIRCLE 8 0 10 2 20 2 40 1 0 ENDSEC 0 EOF |
  tr " " "\n" | seed o drawing
awk 'BEGIN { for (i = 0; i < 150; ++i) print i / 5, (i > 80) * (i - 80) / 5 }' | seed r scan
echo 0 SECTION 2 TABLES 0 TABLE 2 LAYER 0 LAYER 2 off 70 1 62 -7 6 CENTER 0 ENDTAB 0 ENDSEC \
  0 SECTION 2 BLOCKS 0 BLOCK 2 hole 10 0 20 0 0 ELLIPSE 8 0 10 0 20 0 11 1 21 0 40 0.5 41 0 42 6.2832 0 ENDBLK 0 ENDSEC \
  0 SECTION 2 ENTITIES 0 INSERT 8 0 2 hole 10 2 20 2 41 0.5 42 -0.5 50 30 70 2 44 4 0 LINE 8 off 10 0 20 2 11 9 21 2 \
  0 LWPOLYLINE 8 0 90 4 70 0 10 0 20 4 10 0 20 0 10 9 20 0 10 9 20 4 \
  0 SPLINE 8 0 70 8 71 2 72 6 73 3 40 0 40 0 40 0 40 1 40 1 40 1 10 9 20 4 10 4 20 6 10 0 20 4 0 ENDSEC 0 EOF |
  tr " " "\n" | seed o blocks
printf 'Range\\Mean [MPa],0,50,Sum\n20,10,20,30\n40,7,,7\nSum,17,20,37\n' | seed s matrix
printf 'x y z S11\n0 0 0 100\n1 1 0 50\n2 2 0 -20\n' | seed p path
printf 'range=2, none=n\nksi\ngauge=A, not 7\ngauge,S,n,count\nA,2,1,5\nB,3,1,2\nA,4,1,1\n' | seed u choices
printf 'stress\n0\n50\n-20\n' | gzip | seed z gzip
python3 -c 'import sys, zipfile
with zipfile.ZipFile(sys.stdout.buffer, "w", zipfile.ZIP_DEFLATED) as archive:
    archive.writestr("a.csv", "stress\n0\n50\n-20\n")' | seed z zip
printf '1/2/2026 11:59:58.5 PM' | seed n stamp
printf 'leg=1/2 in:1 in:3' | seed v range
printf 'at=0.1,0.2' | seed v list
printf 'case,status,shard\n1,ok,1 of 1 cases 1 rows 1 input ab\n' | seed m shard
printf 'weldcrack journal 1 sweep\n0123456789abcdef[0,"",false,["a"]]\n' | seed j journal
printf 'aspect=weibull(0.6,20%%); t0=normal(-40 F,sd=9 F); pitch=uniform(1 to 2)' | seed d variables
printf '2/3' | seed i shard
printf -- '-1.234,5e3 mm' | seed n number

"$1" "$corpus" -max_total_time="$2" -max_len=1500 -timeout=10 -close_fd_mask=1 \
  -artifact_prefix="$(dirname "$1")/" -print_final_stats=1
