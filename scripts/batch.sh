#!/usr/bin/env bash
# Runs the jobs of suite files with GNU Parallel or Slurm. A job is done exactly when its result
# is in FOLDER/results, so the same command resumes an interrupted batch.
set -euo pipefail
scripts=$(dirname "$(readlink -f "$0")")
me=$(basename "$0")
# shellcheck source=scripts/batch-parallel.sh
source "$scripts/batch-parallel.sh"
# shellcheck source=scripts/batch-slurm.sh
source "$scripts/batch-slurm.sh"

usage() {
  cat <<EOF
Usage: $me [OPTIONS] --out FOLDER SUITE...

Runs the suites' jobs, one result file each, into FOLDER/results. Run it again to resume.

  --report             at the end, write tables and figures to FOLDER/report
  --jobs N             untimed jobs at once on each machine (default: its cores)
  --timed-jobs N       timed jobs at once on each machine (default 1; more disturbs the times)
  --sshlogin HOSTS     run on these hosts, as GNU Parallel names them: a,user@b
  --slurm              submit job arrays to Slurm
  --sbatch OPTION      pass an option to sbatch, such as --partition=long; may be repeated
  --array-size N       the most jobs in one Slurm array (default: as many as the site takes)

Other machines must see this folder, the inputs and cjps-bench at the same paths.
Exit status: 0 all done, 1 some jobs failed, 2 bad usage or input.
EOF
}

fail() {
  echo "$me: error: $*" >&2
  exit 2
}

folder='' untimed_jobs='' timed_jobs=1 array_size='' slurm=false report=false
hosts=() sbatch_options=() suites=()
while (($# > 0)); do
  case $1 in
    -h | --help) usage && exit ;;
    --slurm) slurm=true ;;
    --report) report=true ;;
    --*=*) set -- "$1" "${1%%=*}" "${1#*=}" "${@:2}" ;;
    --out | --jobs | --timed-jobs | --sshlogin | --sbatch | --array-size)
      [[ -n ${2:-} ]] || fail "$1 needs a value"
      [[ ! $1 =~ jobs|size || $2 =~ ^[1-9][0-9]*$ ]] || fail "$1: expected a number of at least 1"
      case $1 in
        --out) folder=$2 ;;
        --jobs) untimed_jobs=$2 ;;
        --timed-jobs) timed_jobs=$2 ;;
        --sshlogin) add_hosts "$2" ;;
        --array-size) array_size=$2 ;;
        --sbatch) sbatch_options+=("$2") ;;
      esac
      shift
      ;;
    -*) fail "unknown option $1; see --help" ;;
    *) suites+=("$1") ;;
  esac
  shift
done
[[ -n $folder && ${#suites[@]} -gt 0 ]] || fail "give --out and a suite file; see --help"
[[ $folder != - ]] || fail "--out: a batch needs a folder"
if $slurm; then
  ((${#hosts[@]} == 0)) || fail "choose one of --slurm and --sshlogin"
  command -v sbatch >/dev/null || fail "sbatch is not on PATH (Debian: slurm-client)"
else
  require_parallel
fi
! $report || "$scripts/python.sh" -c "" # fails now, and not after the batch
bench=$("$scripts/find-bench.sh")

mkdir -p -- "$folder" || fail "cannot make $folder"
folder=$(readlink -f -- "$folder")
# Local jobs inherit the lock, so it also outwaits those that a killed batch left running.
exec 9>"$folder/lock"
if ! flock -n 9; then
  echo "$me: waiting for another run of this batch to end" >&2
  flock 9
fi
plan=$("$bench" plan --out "$folder" -- "${suites[@]}")
mkdir -p "$folder"/{results,logs}

# The unfinished jobs of one kind, or of both.
unfinished() {
  local id kind
  # Listing the directory discards the names that an NFS client has cached as missing.
  ls -f "$folder/results" >/dev/null
  while read -r id kind; do
    [[ $kind != "${1:-$kind}" || -f $folder/results/$id.json ]] || echo "$id"
  done <<<"$plan"
}

total=$(wc -l <<<"$plan")
shown=''
show_progress() {
  local now
  now="$me: $((total - $(unfinished | wc -l))) of $total jobs done"
  [[ $now == "$shown" ]] || echo "$now" >&2
  shown=$now
}

# Usage: run KIND SLOTS THREADS
run() {
  local ids id
  mapfile -t ids < <(unfinished "$1")
  ((${#ids[@]} > 0)) || return 0
  show_progress
  for id in "${ids[@]}"; do rm -f "$folder/logs/$id".*; done
  if $slurm; then run_with_slurm "$2" "$3" "${ids[@]}"; else run_with_parallel "$2" "$3" "$1"; fi
}

wait_for_slurm
run untimed "$untimed_jobs" 1
# A job that has a machine to itself uses all of it for its untimed pass.
if ((timed_jobs == 1)); then run timed 1 all; else run timed "$timed_jobs" 1; fi
show_progress

mapfile -t failed < <(unfinished)
warned=$(find "$folder/logs" -name '*.log' -size +0 | wc -l)
((warned <= ${#failed[@]})) || echo "$me: some jobs gave warnings; see $folder/logs" >&2
if $report && ((${#failed[@]} < total)); then
  "$scripts/report.sh" --out "$folder/report" -- "$folder" # which states the jobs that are missing
fi
((${#failed[@]} > 0)) || exit 0
for id in "${failed[@]}"; do
  cause=$(tail -n 1 "$folder/logs/$id.log" 2>/dev/null || true)
  if $slurm && [[ ! -e $folder/logs/$id.failed ]]; then cause=$(slurm_cause "$id"); fi
  echo "$me: job $id failed: ${cause:-it was killed, or did not start}" >&2
done
echo "$me: ${#failed[@]} of $total jobs failed; their logs are in $folder/logs" >&2
exit 1
