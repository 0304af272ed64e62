#!/usr/bin/env bash
# Runs examples/sweep_slurm.sh on a private one-node Slurm, and compares with a plain sweep.
# Needs root and a built program. The cluster has its own folder and its own network namespace,
# so it listens on loopback only and leaves any real Slurm alone.
set -euo pipefail
source=$(cd "$(dirname "$0")/.." && pwd)

if [ "${1:-}" != inside ]; then
  [ "$(id -u)" = 0 ] || { echo "slurmd needs root: run this with sudo" >&2; exit 2; }
  "$source/run" packages slurm-wlm munge iproute2
  exec unshare --net --uts "$0" inside
fi
hostname localhost
ip link set lo up
# Slurm resolves names only for an address family that has an address besides 127.0.0.1.
ip address add 127.0.0.2/8 dev lo

work=$(mktemp -d)
chmod 755 "$work"
cd "$work"
trap 'kill $(jobs -p) 2>/dev/null; wait; rm -rf "$work"' EXIT
export PATH=$source/build:$PATH SLURM_CONF=$work/slurm.conf

mungekey --create --keyfile "$work/munge.key"
munged --foreground --force --key-file "$work/munge.key" --socket "$work/munge.socket" \
  --pid-file "$work/munge.pid" --seed-file "$work/munge.seed" 2>munge.log &
mkdir state spool
cat >slurm.conf <<CONF
ClusterName=weldcrack
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=ALL Default=YES State=UP
CONF

await() {
  for _ in $(seq 120); do
    if eval "$1" 2>/dev/null; then return; fi
    sleep 1
  done
  echo "gave up waiting for: $1" >&2
  tail ./*.log merged.csv.shards/*.log >&2
  exit 1
}
await "[ -S munge.socket ]"
slurmctld -D 2>slurmctld.log &
slurmd -D -N localhost 2>slurmd.log &
await "sinfo --noheader --format %t | grep -qx idle"

sweep=(sif --joint stiffener --thickness '3/4 in' --vary leg=5:20:40)
"$source/examples/sweep_slurm.sh" 4 merged.csv "${sweep[@]}"
await "[ -e merged.csv ]"
weldcrack sweep "${sweep[@]}" --out whole.csv
cmp merged.csv whole.csv
echo "Slurm's four shards merged into the same file as one sweep."
