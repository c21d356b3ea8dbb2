// Makes an entry of the competition's classic track into a library for cjps-bench --plugin.
// Compile it with the entry's sources and flags, in the entry's folder:
//
//     c++ -O3 -shared -fPIC -fno-semantic-interposition -Wl,-Bsymbolic -I.
//         PATH/classic_adapter.cpp *.cpp -o entry.so
//
// This file keeps to C++11, as many entries do.

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <utility>
#include <vector>

#include "Entry.h"  // the entry's own
#include "interface.h"

namespace {

// A process runs only one entry, so this state is global. The host then holds the entry's own data,
// which it can pass to cjps_get_counters.
struct Adapter {
  std::vector<bool> cells;  // an entry may keep a reference to these two
  std::string file;
  std::vector<xyLoc> path;
  std::size_t call_count = 0;      // for the current query
}* const adapter = new Adapter();  // never deleted, as the entry's exit handlers may read it

std::vector<bool> cells_of(gppc_patch map) {
  std::vector<bool> cells(std::size_t{map.width} * map.height);
  for (std::size_t n = 0; n < cells.size(); ++n) cells[n] = (map.bitarray[n / 8] >> n % 8 & 1) != 0;
  return cells;
}

// Entries take the file's name as a std::string, const or not, or as a C string. A name is passed
// in the first of these forms that the entry takes.
template <class File>
auto as_taken(File& file, int /*preferred*/)
    -> decltype(PrepareForSearch(std::declval<std::vector<bool>&>(), 0, 0, file), file) {
  return file;
}
template <class File>
char* as_taken(File& file, long /*otherwise*/) {
  return &file[0];
}

xyLoc location_of(gppc_point p) {
  xyLoc location;
  location.x = static_cast<int16_t>(p.x);
  location.y = static_cast<int16_t>(p.y);
  return location;
}

[[noreturn]] void give_up(const char* cause) {
  std::fprintf(stderr, "%s: %s\n", gppc_get_name(), cause);
  std::abort();
}

}  // namespace

void gppc_preprocess_init_map(gppc_patch map, const char* file) {
  adapter->cells = cells_of(map);
  adapter->file = file;
  PreprocessMap(adapter->cells, map.width, map.height, as_taken(adapter->file, 0));
}

void* gppc_search_init(gppc_patch map, const char* file) {
  adapter->cells = cells_of(map);
  adapter->file = file;
  return PrepareForSearch(adapter->cells, map.width, map.height, as_taken(adapter->file, 0));
}

void cjps_fixed_maps_only() {}

void gppc_map_change(void* /*data*/, const gppc_patch* /*patches*/, uint32_t /*count*/) {
  give_up("an entry of the classic track cannot follow a changing map");
}

// A classic entry may rewrite the path that it has so far, so each piece holds the path from its
// start. The host recognises this adapter by cjps_fixed_maps_only.
gppc_path gppc_get_path(void* data, gppc_point start, gppc_point goal) {
  if (adapter->call_count++ == 0) adapter->path.clear();
  const bool is_complete = GetPath(data, location_of(start), location_of(goal), adapter->path);
  if (is_complete) adapter->call_count = 0;
  if (adapter->call_count > 16 * adapter->cells.size() + 65536) give_up("the path is endless");
  // Not copied, as the copy would count as the entry's time.
  static_assert(sizeof(xyLoc) == sizeof(gppc_point) && offsetof(xyLoc, x) == 0,
                "xyLoc is two int16_t");
  return {reinterpret_cast<const gppc_point*>(adapter->path.data()),
          static_cast<uint32_t>(adapter->path.size()), static_cast<uint8_t>(!is_complete)};
}

// The classic track has no way to free an entry's own data.
void gppc_free_data(void* /*data*/) {}

const char* gppc_get_name() {
  static const std::string name = GetName();
  return name.c_str();
}
