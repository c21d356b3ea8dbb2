# shellcheck shell=bash disable=SC2154
# The part of batch.sh that runs jobs as Slurm arrays. It uses that script's variables.

# Runs a Slurm command without the user's defaults for it, which could hide the array.
plainly() { (unset "${!SQUEUE_@}" "${!SCANCEL_@}" && exec "$@"); }

# Waits for the array on record, which may be that of a batch that was killed.
wait_for_slurm() {
  [[ -s $folder/slurm-array ]] || return 0
  local array cluster queue waited pause=1 failures=0 where=()
  IFS=';' read -r array cluster <"$folder/slurm-array"
  [[ -z $cluster ]] || where=(--clusters "$cluster")
  trap 'plainly scancel "${where[@]}" "$array"; exit 130' INT TERM
  while true; do
    if queue=$(plainly squeue "${where[@]}" --me --all --noheader --format %F); then
      grep -qx "$array" <<<"$queue" || break
      failures=0
    else
      ((++failures < 10)) || fail "squeue keeps failing; the jobs go on, so run this again to resume"
    fi
    for ((waited = 0; waited < pause; waited++)); do sleep 1; done
    show_progress
    # Each call of squeue burdens the controller, so they grow apart.
    pause=$((pause < 40 ? pause + 1 + pause / 4 : 60))
  done
  trap - INT TERM
  rm -f "$folder/slurm-array"
}

# Usage: run_with_slurm SLOTS THREADS ID...
run_with_slurm() {
  local ids=("${@:3}") part refusal limit
  local options=(--parsable --job-name cjps-bench --output "${folder//%/%%}/logs/slurm-%A_%a.out")
  [[ $2 != all ]] || options+=(--exclusive)
  # Slurm has no such limit for each node, so it holds for the whole array.
  local throttle=${1:+%$1}
  [[ $2 != all ]] || throttle=''
  if [[ -z $array_size ]]; then
    limit=$(scontrol show config 2>/dev/null | awk '$1 == "MaxArraySize" { print $3 }' || true)
    array_size=$((${limit:-0} > 0 && ${limit:-0} < 1000 ? limit : 1000))
  fi
  while ((${#ids[@]} > 0)); do
    part=("${ids[@]:0:array_size}")
    # The ids are arguments, which Slurm keeps, so a waiting task needs no file of this script's.
    if refusal=$(sbatch "${options[@]}" "${sbatch_options[@]}" --array "0-$((${#part[@]} - 1))$throttle" \
      "$scripts/batch-job.sh" "$bench" "$PWD" "$folder" "$2" "${part[@]}" 2>&1 >"$folder/slurm-array"); then
      [[ -z $refusal ]] || echo "$refusal" >&2
      wait_for_slurm
      ids=("${ids[@]:${#part[@]}}")
    elif ((${#part[@]} > 1)) && [[ $refusal =~ [Ss]ubmit.*[Ll]imit|job\ array|temporarily ]]; then
      array_size=$((${#part[@]} / 2))
      echo "$me: the site refuses an array of ${#part[@]} jobs; trying $array_size" >&2
    else
      fail "sbatch refused the jobs: $refusal"
    fi
  done
}

# Slurm's last word on a job that it ended, as for a limit of time or memory.
slurm_cause() {
  local file newest=''
  while IFS= read -r -d '' file; do
    [[ $newest -nt $file ]] || newest=$file
  done < <(grep -rlZx --include 'slurm-*.out' "job: $1" "$folder/logs")
  [[ -z $newest ]] || tail -n +2 "$newest" | tail -n 1
}
