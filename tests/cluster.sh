#!/usr/bin/env bash
# Runs a batch through a private sshd and a private one-node Slurm, both on loopback, and compares
# the rows with a local run's. Needs root, a build, and the Debian packages openssh-server,
# slurm-wlm and munge. It does not install those, since Debian would start their services.
# Usage: cluster.sh [ssh] [slurm]
set -euo pipefail
scripts=$(readlink -f "$(dirname "$0")/../scripts")

# Slurm listens on the address of the host's name, so the host is given the name of loopback.
if [[ $(hostname) != localhost ]]; then
  exec unshare --uts bash -c 'hostname localhost && exec "$@"' - "$0" "$@"
fi

work=$(mktemp -d)
daemons=()
trap 'kill "${daemons[@]}" 2>/dev/null || true; wait; rm -rf "$work"' EXIT
chmod 755 "$work"
mkdir "$work/it's a \"batch\" {} %j"
cd "$work/it's a \"batch\" {} %j"

"$("$scripts/find-bench.sh")" synth --size 128 --queries 30 --out "o'dd \$name"
printf '%s\n' 'alg = jps, cjps' 'scen = *.scen' 'density = 1%' 'seed = 1, 2, 3' >timed.ini
printf '%s\n' 'alg = cjps' 'size = 64, 96' 'timed = false' 'subopt = true' >untimed.ini

batch() { "$scripts/batch.sh" --out "$@" timed.ini untimed.ini; }
rows() { cat "$1"/results/*.json | grep '^{"map"' | sed -E 's/"time_ns":[0-9]+|"times_ns":[^]]*//g'; }
same_rows() {
  [[ $(rows "$1" | wc -l) == 380 ]]
  diff <(rows local) <(rows "$1")
  echo "$1: the same rows as the local run"
}

wait_until() {
  local try
  for ((try = 0; try < 100; try++)); do
    "$@" >/dev/null 2>&1 && return
    sleep 0.3
  done
  tail "$work"/*.log >&2
  echo "gave up waiting for: $*" >&2
  return 1
}

test_ssh() {
  ssh-keygen -q -t ed25519 -N '' -f "$work/host_key"
  ssh-keygen -q -t ed25519 -N '' -f "$work/user_key"
  mkdir -p /run/sshd
  /usr/sbin/sshd -D -f /dev/null -E "$work/sshd.log" -h "$work/host_key" -o PidFile=none \
    -o ListenAddress=127.0.0.1:22022 -o "AuthorizedKeysFile=$work/user_key.pub" -o StrictModes=no \
    -o PasswordAuthentication=no -o KbdInteractiveAuthentication=no -o UsePAM=yes &
  daemons+=($!)
  echo "[127.0.0.1]:22022 $(cat "$work/host_key.pub")" >"$work/known_hosts"
  local login=(ssh -F /dev/null -p 22022 -i "$work/user_key" -o BatchMode=yes
    -o "UserKnownHostsFile=$work/known_hosts" 127.0.0.1)
  wait_until "${login[@]}" true
  # The second host is a port of loopback on which nothing listens.
  batch ssh --sshlogin "${login[*]},${login[*]/22022/22023}" 2>&1 | tee "$work/batch.log"
  grep -q "leaving out the host .*22023.*Connection refused" "$work/batch.log"
  same_rows ssh
  (($(grep -c 'Accepted publickey' "$work/sshd.log") > 5))
}

is_idle() { [[ $(sinfo --partition all --noheader --format %t) == idle ]]; }

test_slurm() {
  mkdir "$work"/{state,spool}
  (umask 077 && head -c 1024 /dev/urandom >"$work/munge.key")
  munged --foreground --force --key-file "$work/munge.key" --socket "$work/munge.socket" \
    --pid-file "$work/munge.pid" --seed-file "$work/munge.seed" 2>"$work/munge.log" &
  daemons+=($!)
  wait_until test -S "$work/munge.socket"
  export SLURM_CONF=$work/slurm.conf
  cat >"$SLURM_CONF" <<EOF
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=26817
SlurmdPort=26818
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=$work/munge.socket
SlurmUser=root
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
JobCompType=jobcomp/filetxt
JobCompLoc=$work/completed
MaxArraySize=11
KillWait=1
NodeName=localhost NodeAddr=127.0.0.1 CPUs=8
PartitionName=all Nodes=localhost Default=YES
PartitionName=long Nodes=localhost
EOF
  slurmctld -D >"$work/slurmctld.log" 2>&1 &
  daemons+=($!)
  slurmd -D >"$work/slurmd.log" 2>&1 &
  daemons+=($!)
  wait_until is_idle

  # Killed while its first array is queued, then resumed: no job may run twice.
  "$scripts/batch.sh" --out slurm --slurm timed.ini untimed.ini &
  wait_until test -s slurm/slurm-array
  kill -KILL $!
  batch slurm --slurm --sbatch --time=5
  same_rows slurm
  [[ $(grep -c JobState=COMPLETED "$work/completed") == 5 ]]

  # The user's settings hide the partition from squeue, while the jobs wait in it.
  SQUEUE_PARTITION=all batch hidden --slurm --sbatch --partition=long --sbatch --begin=now+4
  same_rows hidden

  # More jobs than MaxArraySize, on a node with room for eight, and never more than two at once.
  printf '%s\n' 'alg = dijkstra' 'size = 512' 'reps = 2' "seed = $(seq -s, 13)" >many.ini
  "$scripts/batch.sh" --out many --slurm --timed-jobs 2 many.ini &
  local most=0 now runner=$!
  while kill -0 "$runner" 2>/dev/null; do
    now=$(squeue --noheader --states RUNNING | wc -l)
    most=$((now > most ? now : most))
    sleep 0.1
  done
  wait "$runner"
  echo "many: at most $most jobs ran at once"
  [[ $most == 2 && $(find many/results -name '*.json' | wc -l) == 13 ]]

  # Slurm ends a job, and its reason reaches the logs and the user.
  printf '%s\n' 'alg = dijkstra' 'size = 1024' 'reps = 1000' >slow.ini
  "$scripts/batch.sh" --out slow --slurm --sbatch --time=1 slow.ini 2>"$work/batch.log" && return 1
  grep -q 'DUE TO TIME LIMIT' slow/logs/slurm-*.out
  grep 'job slow-0001 failed: .*DUE TO TIME LIMIT' "$work/batch.log"
}

batch local
(($# > 0)) || set -- ssh slurm
for kind in "$@"; do "test_$kind"; done
echo "cluster: ok"
