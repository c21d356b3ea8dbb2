# shellcheck shell=bash disable=SC2154
# The part of batch.sh that runs jobs with GNU Parallel. It uses that script's variables.

require_parallel() {
  local program
  program=$(command -v parallel) || fail "GNU Parallel is not on PATH (Debian: parallel)"
  [[ $(parallel --version 2>/dev/null </dev/null) == *"GNU parallel"* ]] ||
    fail "$program is not GNU Parallel; moreutils has a program of that name (Debian: install parallel)"
}

# Splits a list as Parallel does, in which ",," and "\," are commas and ".." is a file of hosts.
add_hosts() {
  local host list=${1//\\,/,,} comma=$'\1'
  list=${list//,,/$comma}
  while read -r host; do
    if [[ $host == .. ]]; then
      host=${PARALLEL_HOME:-$HOME/.parallel}/sshloginfile
      [[ -r $host ]] || fail "$host: cannot open"
      add_hosts "$(grep -v '^[[:space:]]*#' "$host")"
    elif [[ -n $host ]]; then
      hosts+=("${host//$comma/,,}")
    fi
  done <<<"${list//,/$'\n'}"
}

# Runs batch-job.sh for each ID on stdin. Usage: in_parallel THREADS OPTION...
in_parallel() {
  local id
  # Every name goes in as data, which Parallel quotes for the local and the remote shell.
  # Left to choose, it takes a host's SHELL, and silently runs nothing where that is not set.
  PARALLEL_SHELL=bash exec parallel --null --max-replace-args 6 --termseq 'TERM,2000,KILL,25' \
    "${@:2}" bash '{1}' '{2}' '{3}' '{4}' '{5}' '{6}' < <(
      while read -r id; do
        printf '%s\0' "$scripts/batch-job.sh" "$bench" "$PWD" "$folder" "$1" "$id"
      done
    )
}

# A host that fails at once would be handed job after job, so each must first show that it works.
drop_bad_hosts() {
  local n cause good=() probes=()
  for n in "${!hosts[@]}"; do
    in_parallel 1 --sshlogin "${hosts[n]}" --jobs 1 --timeout 60 <<<--probe &>"$folder/logs/host-$n" &
    probes+=($!)
  done
  for n in "${!hosts[@]}"; do
    if wait "${probes[n]}" && grep -q '^ready' "$folder/logs/host-$n"; then
      good+=("${hosts[n]}")
    else
      cause=$(grep -v '^parallel: Warning' "$folder/logs/host-$n" | tail -n 1 | tr -d '\r' || true)
      echo "$me: warning: leaving out the host '${hosts[n]}': ${cause:-it does not answer}" >&2
    fi
    rm "$folder/logs/host-$n"
  done
  hosts=("${good[@]}")
}

# The unfinished jobs of a kind that did not fail by themselves.
interrupted() {
  local id
  for id in $(unfinished "$1"); do [[ -e $folder/logs/$id.failed ]] || echo "$id"; done
}

# Usage: run_with_parallel SLOTS THREADS KIND
run_with_parallel() {
  local ids before='' host options runner
  # A host may also die halfway, so jobs that were lost run again for as long as that gets further.
  while ids=$(interrupted "$3") && [[ -n $ids ]]; do
    options=(--jobs "${1:-100%}")
    [[ ! -t 2 ]] || options+=(--bar)
    if ((${#hosts[@]} > 0)); then
      drop_bad_hosts
      ((${#hosts[@]} > 0)) || { echo "$me: error: no host can run the jobs" >&2 && exit 1; }
      [[ "${#hosts[@]} $ids" != "$before" ]] || break
      before="${#hosts[@]} $ids"
      for host in "${hosts[@]}"; do options+=(--sshlogin "$host"); done
    fi
    in_parallel "$2" "${options[@]}" <<<"$ids" &
    runner=$!
    trap 'kill "$runner" 2>/dev/null; wait; exit 130' INT TERM
    wait "$runner" || true # failed jobs are reported at the end
    trap - INT TERM
    ((${#hosts[@]} > 0)) || break
  done
}
