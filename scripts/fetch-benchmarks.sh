#!/usr/bin/env bash
# Gets the paper's maps and scenarios. They are the work of N. Sturtevant ("Benchmarks for
# Grid-Based Pathfinding", IEEE TCIAIG 4(2), 2012) and, for iron, of the Shortest Path Lab.
# The voxel maps are by D. Brewer and N. Sturtevant (SoCS 2018).
set -euo pipefail
shopt -s nullglob
me=$(basename "$0")

paper_source=https://github.com/eggeek/constrained-jps.git
paper_commit=8952d6a52b265bd435d1581e4aa9e65edb3056e3
voxel_source=https://github.com/nathansttt/hog2.git
voxel_commit=70842df4bb970ebba86c2c252c7fe7f7212fe909
declare -A map_counts=([dao]=156 [bgmaps]=75 [starcraft]=75 [street]=30 [iron]=35 [maze512]=6
  [random10]=1 [rooms]=4)
mapfile -t all_domains < <(printf '%s\n' "${!map_counts[@]}" | sort)
map_counts[warframe]=54

usage() {
  cat <<EOF
Usage: $me [OPTIONS] [DOMAIN...]

Puts the paper's benchmarks into maps/DOMAIN and scenarios/DOMAIN, and skips those already there.
Domains (default: all of these): ${all_domains[*]}
Only if it is named: warframe, the voxel maps, from $voxel_source

  --from SOURCE   a git URL, or a tar archive of maps/ and scenarios/
                  (default $paper_source)
  --commit HASH   the commit to take from a git URL (default $paper_commit)
  --into FOLDER   where maps/ and scenarios/ go (default: the working directory)
  --force         get the domains again even if they are there
EOF
}

fail() {
  echo "$me: error: $*" >&2
  exit 2
}

source='' commit='' into=. force=false domains=()
while (($# > 0)); do
  case $1 in
    -h | --help) usage && exit ;;
    --force) force=true ;;
    --from) source=${2:-} && shift ;;
    --commit) commit=${2:-} && shift ;;
    --into) into=${2:-} && shift ;;
    *)
      [[ -n $1 && -n ${map_counts[$1]:-} ]] || fail "unknown domain or option '$1'; see --help"
      domains+=("$1")
      ;;
  esac
  [[ $# -gt 0 && -n $1 ]] || fail "an option has no value; see --help"
  shift
done
((${#domains[@]} > 0)) || domains=("${all_domains[@]}")
[[ $commit =~ ^([0-9a-f]{40})?$ ]] || fail "--commit needs a full hash"
[[ ! -e $source ]] || source=$(readlink -f -- "$source")
mkdir -p -- "$into/maps" "$into/scenarios"
cd -- "$into"

# The paper uses only the largest of the three sizes of street map.
names_of() {
  case $1 in
    street) echo '*_1024.map' ;;
    warframe) echo '*.3dmap' ;;
    *) echo '*.map' ;;
  esac
}
scenario_of() { if [[ $1 == *.3dmap ]]; then echo "${1##*/}.3dscen"; else echo "${1##*/}.scen"; fi; }

is_whole_map() {
  if [[ $1 == *.3dmap ]]; then
    awk '{ sub(/\r$/, "") } NR == 1 { bad = $1 != "voxel" } NR > 1 && NF { bad += NF != 3 }
      END { exit bad || NR < 2 }' "$1"
  else
    awk '{ sub(/\r$/, "") } $1 == "height" { h = $2 } $1 == "width" { w = $2 }
      NR > 4 && length($0) == w { rows++ } END { exit !(h > 0 && rows == h) }' "$1"
  fi
}

is_whole_scenario() {
  local heading=1 columns=9
  [[ $1 != *.3dscen ]] || heading=2 columns=8
  awk -v heading=$heading -v columns=$columns '{ sub(/\r$/, "") } NR == 1 { bad = $1 != "version" }
    NR > heading && NF { rows++; bad += NF != columns } END { exit bad || !rows }' "$1" 2>/dev/null
}

# Usage: check MAP_FOLDER SCENARIO_FOLDER DOMAIN. Prints the first fault, and fails, if there is one.
check() {
  local map maps
  mapfile -d '' maps < <(find "$1" -maxdepth 1 -type f -name "$(names_of "$3")" -print0 2>/dev/null)
  ((${#maps[@]} > 0)) || { echo "there are no maps" && return 1; }
  for map in "${maps[@]}"; do
    is_whole_map "$map" || { echo "${map##*/} is not a whole map" && return 1; }
    is_whole_scenario "$2/$(scenario_of "$map")" ||
      { echo "$(scenario_of "$map") is missing or not a whole scenario" && return 1; }
  done
}

# Files that this script put there must still have their hashes; others must at least be whole.
is_present() {
  [[ ! -e maps/$1/.unfinished ]] || return 1
  if [[ -f maps/$1/.sha256 ]]; then
    sha256sum --check --status "maps/$1/.sha256" 2>/dev/null
  else
    check "maps/$1" "scenarios/$1" "$1" >/dev/null
  fi
}

# Only the data folders are checked out, and git verifies them against the commit's hash.
download() {
  local domain
  git init --quiet "$stage"
  git -C "$stage" remote add origin -- "$source"
  git -C "$stage" config core.autocrlf false
  for domain in "$@"; do
    echo "/maps/$domain/$(names_of "$domain")"
    echo "/scenarios/$([[ $domain == warframe ]] || echo movingai/)$domain/$(scenario_of "$(names_of "$domain")")"
  done | git -C "$stage" sparse-checkout set --no-cone --stdin
  git -C "$stage" fetch --quiet --depth 1 --filter blob:none origin "$commit" &&
    git -C "$stage" checkout --quiet "$commit"
}

install() {
  local scenarios=$stage/scenarios/$1 fault map name files=()
  [[ -d $scenarios ]] || scenarios=$stage/scenarios/movingai/$1
  fault=$(check "$stage/maps/$1" "$scenarios" "$1") || fail "$1 from $source: $fault"
  mkdir -p "maps/$1" "scenarios/$1"
  touch "maps/$1/.unfinished"
  while IFS= read -r -d '' map; do
    name=${map##*/}
    mv -f "$map" "maps/$1/"
    mv -f "$scenarios/$(scenario_of "$name")" "scenarios/$1/"
    files+=("maps/$1/$name" "scenarios/$1/$(scenario_of "$name")")
  done < <(find "$stage/maps/$1" -maxdepth 1 -type f -name "$(names_of "$1")" -print0 | sort -z)
  sha256sum "${files[@]}" >"maps/$1/.sha256"
  rm "maps/$1/.unfinished"
}

# Usage: get SOURCE COMMIT [DOMAIN...]
get() {
  local source=$1 commit=$2 domain
  shift 2
  (($# > 0)) || return 0
  mkdir "$stage"
  echo "$me: getting $* from $source" >&2
  if [[ -f $source ]]; then
    tar --extract --no-same-owner --file "$source" --directory "$stage" || fail "cannot unpack $source"
  else
    download "$@" || fail "cannot get commit $commit from $source; see --from"
  fi
  for domain in "$@"; do install "$domain"; done
  rm -rf "$stage"
}

flat=() voxels=()
for domain in "${domains[@]}"; do
  if ! $force && is_present "$domain"; then continue; fi
  if [[ $domain == warframe ]]; then voxels=("$domain"); else flat+=("$domain"); fi
done
stage=maps/.download
rm -rf "$stage"
trap 'rm -rf "$stage"' EXIT
get "${source:-$paper_source}" "${commit:-$paper_commit}" "${flat[@]}"
get "${source:-$voxel_source}" "${commit:-$voxel_commit}" "${voxels[@]}"

for domain in "${domains[@]}"; do
  found=$(find "maps/$domain" -name "$(names_of "$domain")" | wc -l)
  note=''
  ((found >= map_counts[$domain])) || note=' (incomplete: --force with a fuller source gets the rest)'
  echo "$domain: $found of ${map_counts[$domain]} maps$note"
done
echo "Benchmarks by N. Sturtevant (IEEE TCIAIG 4(2), 2012); iron by the Shortest Path Lab."
[[ ${domains[*]} != *warframe* ]] || echo "Voxel maps by D. Brewer and N. Sturtevant (SoCS 2018)."
