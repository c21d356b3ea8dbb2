#include "bench/output/trace.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <optional>

#include "bench/map_types/true_distances.hpp"
#include "bench/measure/untimed_pass.hpp"
#include "bench/workload/maps.hpp"

namespace bench {
namespace {

using Json = nlohmann::ordered_json;
using cjps::Point;

// How Posthoc draws an event: a square on its cell, coloured by its type. The first event also
// draws the walls, and the last the path.
constexpr std::string_view kHeader = R"({
"version": "1.4.0",
"views": {
  "cell": [{"$": "rect", "x": "${{ $.x }}", "y": "${{ $.y }}", "width": 1, "height": 1,
            "fill": "${{ $.colour }}"}],
  "main": [{"$": "rect", "$for": {"$to": "${{ $.walls ? $.walls.length : 0 }}"}, "fill": "#555555",
            "x": "${{ $.walls[$.i][0] }}", "y": "${{ $.walls[$.i][1] }}",
            "width": "${{ $.walls[$.i][2] }}", "height": 1},
           {"$": "path", "$if": "${{ $.type == 'solution' }}", "fill": "#009E73", "line-width": 0.4,
            "points": "${{ $.line }}"},
           {"$": "cell", "colour": "#009E73"},
           {"$": "cell", "colour": "#56B4E9", "$if": "${{ $.type == 'generate' }}"},
           {"$": "cell", "colour": "#0072B2", "$if": "${{ $.type == 'close' }}"},
           {"$": "cell", "colour": "#D55E00", "$if": "${{ $.type == 'close' && $.suboptimal }}"}]},
"pivot": {"x": "${{ $.x + 0.5 }}", "y": "${{ $.y + 0.5 }}", "scale": 1},
"events": [)";

// Runs of blocked cells, as [x, y, length].
Json walls_of(const cjps::Grid& grid) {
  Json walls = Json::array();
  for (int y = 0; y < grid.height(); ++y) {
    for (int x = 0; x < grid.width(); ++x) {
      const int left = x;
      while (x < grid.width() && !grid.is_free({x, y})) ++x;
      if (x > left) walls.push_back({left, y, x - left});
    }
  }
  return walls;
}

class Tracer final : public Observer {
 public:
  Tracer(std::ostream& out, const cjps::Grid& grid, Moves moves, Point start, Point goal)
      : out_(out), grid_(grid), truth_(grid, moves) {
    Json source = event("source", {start, 0, start, 0});
    for (int y = 0; y < grid.height(); ++y) source["map"].push_back(map_row(grid.cells(), y));
    source["walls"] = walls_of(grid);
    out_ << kHeader << '\n' << source.dump();
    write({{"type", "destination"},
           {"id", id(goal)},
           {"pId", nullptr},
           {"x", goal.x},
           {"y", goal.y},
           {"g", 0},
           {"f", 0}});
  }

  void generated(const NodeInfo& node) override {
    truth_.follow(node);
    write(judged("generate", node));
  }

  void expanded(const NodeInfo& node) override {
    close();
    write(judged("expanding", node));
    open_ = node;
  }

  void scanned(Place from, Place step, int cells) override {
    if (cells > 0) scans_.push_back({from.x, from.y, step.x, step.y, cells});
  }

  void stepped_diagonally(Place to) override { diagonals_.push_back({to.x, to.y}); }

  void finish(const Route& path) {
    close();
    if (path.found()) write_solution({path.waypoints.begin(), path.waypoints.end()});
    out_ << "\n]\n}\n";
  }

 private:
  // Ids start at 1.
  std::int64_t id(Point p) const { return std::int64_t{p.y} * grid_.width() + p.x + 1; }

  Json event(std::string_view type, const NodeInfo& node) const {
    return {{"type", type},
            {"id", id(node.at)},
            {"pId", node.parent == node.at ? Json() : Json(id(node.parent))},
            {"x", node.at.x},
            {"y", node.at.y},
            {"g", cjps::to_length(node.g)},
            {"f", cjps::to_length(node.g + node.h)}};
  }

  Json judged(std::string_view type, const NodeInfo& node) {
    Json json = event(type, node);
    json["suboptimal"] = truth_.is_suboptimal(node.at, node.g);
    return json;
  }

  // Posthoc joins each event to its parent by a straight line, so the bends become events too.
  void write_solution(const std::vector<Point>& path) {
    std::vector<Point> waypoints = path;  // in the direction of the search
    if (truth_.source() != path.front()) std::ranges::reverse(waypoints);
    NodeInfo node{waypoints.front(), 0, waypoints.front(), 0};
    for (std::size_t i = 1; i < waypoints.size(); ++i) {
      if (i > 1) write(event("waypoint", node));
      node = {waypoints[i], node.g + cjps::octile(node.at, waypoints[i]), node.at, node.g};
    }
    Json solution = event("solution", node);
    for (const Point p : path) {
      solution["path"].push_back({p.x, p.y});
      solution["line"].push_back({{"x", p.x + 0.5}, {"y", p.y + 0.5}});
    }
    write(solution);
  }

  void close() {
    if (!open_) return;
    Json json = judged("close", *open_);
    json["scans"] = std::exchange(scans_, Json::array());
    json["diagonal"] = std::exchange(diagonals_, Json::array());
    write(json);
    open_.reset();
  }

  void write(const Json& json) { out_ << ",\n" << json.dump(); }

  std::ostream& out_;
  const cjps::Grid& grid_;
  TrueDistances truth_;
  std::optional<NodeInfo> open_;  // the node being expanded
  Json scans_ = Json::array();
  Json diagonals_ = Json::array();
};

}  // namespace

void write_trace(std::ostream& out, const Inputs& inputs, std::size_t query,
                 const Algorithm& algorithm) {
  const Query& ends = inputs.scenario().queries[query];
  const MapRun map_run{inputs.scenario(), ends.map, *inputs.workloads()[ends.map].map, {}};
  UntimedPass pass(map_run, 0);
  EngineAdapter& engine = pass.add(algorithm, best_set());
  pass.go_to(query);
  engine.find(ends);
  Tracer tracer(out, *pass.space().walls(), inputs.scenario().moves, ends.start, ends.goal);
  engine.find(ends, &tracer);
  tracer.finish(engine.route(true));
}

}  // namespace bench
