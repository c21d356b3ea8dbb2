// An entry that checks the host's promises, and misbehaves as the variable MODE says. Its paths run
// along the top row, or else dip to the second.

#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <list>
#include <map>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

#include "cjps_plugin.h"
#include "interface.h"

int mount[2];  // the C library has a function of this name

namespace {

const std::string mode = std::getenv("MODE");
int starts = 0;
gppc_patch active;
std::vector<std::pair<gppc_patch, uint8_t>> patches_seen;  // with their first byte
std::vector<gppc_point> path;
std::size_t sent = 0;
std::vector<char> ballast;

void require(bool promise) {
  if (!promise) std::abort();
}

bool is_free(const gppc_patch& patch, int x, int y) {
  const int cell = y * patch.width + x;
  return (patch.bitarray[cell / 8] >> cell % 8 & 1) != 0;
}

void misbehave_if(const std::string& when) {
  if (mode == "crash" + when) std::raise(SIGABRT);
  if (mode != "hang" + when) return;
  std::ofstream("hanging") << getpid() << '\n';
  while (true) pause();
}

struct Lifetime {
  Lifetime() { misbehave_if(" in loading"); }
  ~Lifetime() {
    misbehave_if(" at exit");
    std::ofstream("exits", std::ios::app) << "destructor\n";
  }
} const lifetime;

// As profilers and coverage tools write their data.
[[gnu::destructor]] void finalise() { std::ofstream("exits", std::ios::app) << "finaliser\n"; }

void misbehave() {
  misbehave_if("");
  if (mode == "exit") std::exit(0);
  if (mode == "throw") throw std::runtime_error("no such node");
  if (mode == "slow") usleep(30'000);
  if (mode == "slow end" && sent == 2) usleep(30'000);
  if (mode == "large") ballast.assign(40 << 20, 1);
  if (mode == "rebuilt") std::ofstream("own.so", std::ios::app) << 0;
  if (mode == "clash") mount[1] = 1;
}

std::vector<gppc_point> route(gppc_point start, gppc_point goal) {
  const auto column = [](gppc_point p) { return gppc_point{p.x, 1}; };
  const std::map<std::string, std::vector<gppc_point>> routes{
      {"detour", {start, column(start), column(goal), goal}},
      {"fickle", {start, column(start), column(goal), goal}},
      {"slow end", {start, {4, 0}, goal}},
      {"short", {start}},
      {"leap", {start, column(goal), goal}},
      {"outside", {start, {start.x, 999}, goal}},
      {"wall", {start, {start.x, 2}, start, goal}},
      {"corner", {start, {0, 1}, {1, 2}, {1, 0}, goal}},
      {"none", {}}};
  const auto is_first_pass = [] { return std::ofstream("seen", std::ios::noreplace).is_open(); };
  const bool behaves =
      goal.x != 3 || !routes.contains(mode) || (mode == "fickle" && is_first_pass());
  return behaves ? std::vector{start, start, goal} : routes.at(mode);
}

}  // namespace

void gppc_preprocess_init_map(gppc_patch map, const char* file) {
  misbehave_if(" in preprocessing");
  std::puts("preprocessing");
  std::ofstream(file) << getpid() << ' ' << int{map.bitarray[0]};
}

void* gppc_search_init(gppc_patch map, const char* file) {
  misbehave_if(" at the start");
  int process = 0;
  int first_byte = -1;
  std::ifstream(file) >> process >> first_byte;
  require(process != getpid() && first_byte == map.bitarray[0] && ++starts == 1);
  active = map;
  return &active;
}

void gppc_map_change(void* data, const gppc_patch* patches, uint32_t count) {
  misbehave_if(" in a change");
  require(data == &active && count > 0);
  const gppc_patch& last = patches[count - 1];
  require(is_free(last, 0, 0) == is_free(active, last.pos.x, last.pos.y));
  patches_seen.emplace_back(last, last.bitarray[0]);
}

gppc_path gppc_get_path(void* /*data*/, gppc_point start, gppc_point goal) {
  require(is_free(active, start.x, start.y) && is_free(active, goal.x, goal.y));
  std::puts("searching,for,a,path");
  if (sent == 0) path = route(start, goal);
  if (goal.x == 3) {
    misbehave();
    if (mode == "endless") return {path.data(), 1, 1};
    if (mode == "null") return {nullptr, 2, 0};
    if (mode == "empty piece") return {path.data(), 0, 1};
    if (mode == "second thoughts" && sent > 0) path.clear();
  }
  if (path.empty()) {
    sent = 0;
    return {};
  }
  const gppc_point* piece = &path[sent];  // a point at a time
  sent = (sent + 1) % path.size();
  return {piece, 1, static_cast<uint8_t>(sent > 0)};
}

void gppc_free_data(void* /*data*/) {
  misbehave_if(" at the end");
  for (const auto& [patch, first_byte] : patches_seen) require(patch.bitarray[0] == first_byte);
  std::fprintf(stderr, "freed after %zu changes\n", patches_seen.size());
}

// The variable COUNTERS has a name on each line. The values count from the largest that there is.
uint32_t cjps_get_counters(void* /*data*/, const cjps_counter** counters) {
  static std::list<std::string> names;
  static std::vector<cjps_counter> all;
  const char* const text = std::getenv("COUNTERS");
  std::istringstream lines(text != nullptr ? text : "");
  all.clear();
  for (std::string name; std::getline(lines, name);)
    all.push_back({names.emplace_back(name).c_str(), UINT64_MAX + all.size()});
  *counters = all.data();
  return static_cast<uint32_t>(all.size());
}

#ifndef NAMELESS
const char* gppc_get_name() { return "unruly"; }
#endif
