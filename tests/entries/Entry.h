// What an entry of the classic track declares, in the form of 2023 unless a macro picks another.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#if defined(FORM_OF_2014)
using Cells = std::vector<bool>&;
using File = const char*;
using Name = const char*;
#elif defined(NOT_CONST)
using Cells = std::vector<bool>&;
using File = std::string&;
using Name = std::string;
#else
using Cells = const std::vector<bool>&;
using File = const std::string&;
using Name = std::string;
#endif

// NOLINTBEGIN(readability-identifier-naming): the competition's names
struct xyLoc {
  int16_t x;
  int16_t y;
};

void PreprocessMap(Cells cells, int width, int height, File file);
void* PrepareForSearch(Cells cells, int width, int height, File file);
bool GetPath(void* data, xyLoc start, xyLoc goal, std::vector<xyLoc>& path);
Name GetName();
// NOLINTEND(readability-identifier-naming)
