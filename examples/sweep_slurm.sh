#!/usr/bin/env bash
# Submits a sweep as a Slurm job array, and a job that merges the shards when it ends.
#
#   examples/sweep_slurm.sh 100 k.csv sif --joint stiffener --thickness 20 --vary leg=5:20:20000
#
# This machine and the nodes must share this folder and have weldcrack on PATH. Slurm's own
# variables, such as SBATCH_PARTITION and SBATCH_TIMELIMIT, apply. Submit it again after a time
# limit: finished shards are kept, and the others resume. Shards of other input are refused before
# anything is submitted. --overwrite and --report act on the whole sweep.
set -euo pipefail
[ $# -ge 3 ] || { echo "usage: $0 SHARDS OUT.csv sif|stress|life [ARGUMENTS...]" >&2; exit 2; }
shards=$1 out=$2
sweep=("${@:3}" --out "$out" --shards "$shards")

weldcrack sweep "${sweep[@]}" --step prepare
array=$(sbatch --parsable --job-name weldcrack --array "1-$shards" \
  --output "$out.shards/%a.log" /dev/stdin "${sweep[@]}" <<'JOB'
#!/usr/bin/env bash
exec weldcrack sweep "$@" --jobs "${SLURM_CPUS_PER_TASK:-1}" --step "$SLURM_ARRAY_TASK_ID"
JOB
)
# afterany, because a shard with a failed case exits with 1 but is whole.
sbatch --job-name weldcrack-merge --dependency "afterany:${array%%;*}" \
  --output "$out.shards/merge.log" /dev/stdin "${sweep[@]}" <<'JOB'
#!/usr/bin/env bash
exec weldcrack sweep "$@" --step merge
JOB
