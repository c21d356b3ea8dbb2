// An entry of the classic track that walks east, a cell for each call, for as long as it can.

#include <fstream>

#include "Entry.h"

namespace {
const std::vector<bool>* map = nullptr;
int stride = 0;
}  // namespace

void PreprocessMap(Cells /*cells*/, int width, int /*height*/, File file) {
  std::ofstream(file) << width;
}

void* PrepareForSearch(Cells cells, int /*width*/, int /*height*/, File file) {
  map = &cells;
  std::ifstream(file) >> stride;
  return nullptr;
}

bool GetPath(void* /*data*/, xyLoc start, xyLoc goal, std::vector<xyLoc>& path) {
  if (goal.x < start.x) return false;  // for ever
  start.x = static_cast<int16_t>(start.x + static_cast<int>(path.size()));
  path.push_back(start);
  const int cell = start.y * stride + start.x;
  if (!map->at(static_cast<std::size_t>(cell))) path.clear();
  return path.empty() || start.x == goal.x;
}

Name GetName() { return "classic"; }
