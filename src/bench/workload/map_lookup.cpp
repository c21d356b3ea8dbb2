#include "bench/workload/map_lookup.hpp"

#include <algorithm>
#include <string>
#include <system_error>
#include <vector>

#include "bench/support/text.hpp"

namespace bench {
namespace {

namespace fs = std::filesystem;

// For a/scenarios/b/c: a/maps/b/c, then a/maps/c, then a/maps.
std::vector<fs::path> matching_map_folders(const fs::path& folder) {
  std::vector<fs::path> tails;
  fs::path tail;
  for (fs::path at = fs::absolute(folder / ".").lexically_normal().parent_path();
       at.has_relative_path(); at = at.parent_path()) {
    tails.insert(tails.begin(), tail);
    if (at.filename() == "scenarios") {
      for (fs::path& path : tails) path = at.parent_path() / "maps" / path;
      return tails;
    }
    tail = at.filename() / tail;
  }
  return {folder / "maps", folder / ".." / "maps"};
}

// Layouts in which the maps' folders are not named as the scenarios' are.
void add_looser_places(const fs::path& folder, const fs::path& written,
                       std::vector<fs::path>& places) {
  const fs::path name = written.filename();
  const fs::path here = fs::absolute(folder / ".").lexically_normal().parent_path();
  fs::path root = here;
  while (root.has_relative_path() && root.filename() != "scenarios") root = root.parent_path();
  if (root.has_relative_path()) {
    const fs::path maps = root.parent_path() / "maps";
    places.insert(places.end(), {root.parent_path() / written, maps / written});
    for (fs::path at = here; at != root; at = at.parent_path()) {
      places.insert(places.end(),
                    {maps / at.lexically_relative(root) / name, maps / at.filename() / name});
    }
  }
  // MovingAI's archives unpack as dao-scen and dao-map, or mapf-scen-even/scen-even and mapf-map.
  for (const fs::path& at : {here, here.parent_path()}) {
    const std::string set = at.filename().string();
    const std::size_t suffix = set.rfind("-scen");
    if (suffix != std::string::npos)
      places.push_back(at.parent_path() / (set.substr(0, suffix) + "-map") / name);
  }
  places.push_back(here.parent_path() / name);
}

std::vector<fs::path> standard_places(const fs::path& folder, const fs::path& written) {
  std::vector<fs::path> places{folder / written, folder / written.filename()};
  for (const fs::path& maps : matching_map_folders(folder))
    places.push_back(maps / written.filename());
  places.push_back(written);
  add_looser_places(folder, written, places);
  return places;
}

}  // namespace

fs::path find_map(const Scenario& scenario, std::size_t map, const fs::path& maps) {
  std::string text = scenario.maps[map];
  std::ranges::replace(text, '\\', '/');
  const fs::path written = text;
  const std::vector<fs::path> places =
      maps.empty() ? standard_places(fs::path(scenario.file).parent_path(), written)
                   : std::vector{maps / written.relative_path(), maps / written.filename()};

  std::string tried;
  for (auto place = places.begin(); place != places.end(); ++place) {
    std::error_code ignored;
    if (fs::is_regular_file(*place, ignored)) return *place;
    if (std::find(places.begin(), place, *place) != place) continue;
    tried.append(tried.empty() ? "" : ", ").append(place->string());
  }
  for (const fs::path& candidate : places) {
    for (const char* const extension : {".map", ".3dmap"}) {
      std::error_code ignored;
      fs::path file = fs::path(candidate) += extension;
      if (fs::is_regular_file(file, ignored)) return file;
    }
  }
  const auto first =
      std::ranges::find_if(scenario.queries, [&](const auto& query) { return query.map == map; });
  fail_at(scenario.file, first->line,
          "cannot find the map " + in_quotes(scenario.maps[map]) + "; looked for " + tried +
              "; name it with --map, or its folder with --maps");
}

}  // namespace bench
