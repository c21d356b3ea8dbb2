#pragma once

#include <string>
#include <string_view>

#include "bench/workload/maps.hpp"
#include "cjps/grid/grid.hpp"

namespace web {

using cjps::Bitmap;
using cjps::Point;

/// A map as the reader has drawn it, its random obstacles, and a query. Both ends are always free.
class Scene {
 public:
  /// All that the reader can change.
  struct State {
    friend bool operator==(const State&, const State&) = default;

    Bitmap walls;
    Bitmap cells;  // the walls and the random obstacles
    Point start;
    Point goal;
    double density;
    int seed;
    int file;  // the page's number for the map's file, or kNoFile
  };
  static constexpr int kNoFile = -1;

  explicit Scene(State state);
  /// The map that `cjps-bench synth --queries 1` makes.
  static Scene synthetic(int side, double density, int seed);
  /// From the bytes of a map file, with ends that are connected and far apart.
  static Scene read(const std::string& name, std::string_view bytes, int file);

  State state() const { return {drawn_, grid_.cells(), start_, goal_, density_, seed_, file_}; }
  int file() const { return file_; }
  const cjps::Grid& grid() const { return grid_; }
  /// Without the random obstacles.
  const Bitmap& walls() const { return drawn_; }
  double density() const { return density_; }
  Point start() const { return start_; }
  Point goal() const { return goal_; }

  /// True if the ends would still be connected after `set_density(density)`.
  bool has_path_at(double density) const;
  /// Draws the obstacles afresh.
  void set_density(double density);
  /// Returns false, and leaves the end where it is, if the cell is not free.
  bool move_end(bool goal, Point to);
  /// Frees or blocks the cells under a square brush that is drawn along a line.
  void paint(Point from, Point to, int brush, bool free);
  /// Removes all walls and obstacles.
  void clear();

 private:
  Bitmap with_obstacles(double density) const;

  Bitmap drawn_;
  Point start_;
  Point goal_;
  double density_;
  int seed_;
  int file_;
  cjps::Grid grid_;
};

}  // namespace web
