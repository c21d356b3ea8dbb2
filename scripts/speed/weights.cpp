// Usage: speed-weights
// Measures on weights what should not depend on the size of the map, and what a change costs.

#include "speed.hpp"

int main() try {
  using namespace speed;
  Table table("Side",
              {"bytes a cell", "built, ns a cell", "a change, ns", "a query of 60 cells, us",
               "its searcher, KB", "a field, ns a cell", "in double precision"});
  for (const int side : {512, 8192}) {
    const double cells = 1.0 * side * side;
    std::vector<float> weights;
    weights.reserve(static_cast<std::size_t>(side) * static_cast<std::size_t>(side));
    for (int cell = 0; cell < side * side; ++cell)
      weights.push_back(
          static_cast<float>(3 + std::sin(cell % side / 9.0) * std::cos(cell / (7.0 * side))));
    std::optional<cjps::WeightedGrid> grid;
    double built = 0;
    const double bytes =
        peak_growth([&] { built = nanoseconds([&] { grid.emplace(side, side, weights); }); });

    cjps::Searcher searcher(*grid);
    const auto find = [&] { searcher.find({200, 200}, {260, 230}); };
    const double searchers_bytes = peak_growth(find);
    const double query = least_nanoseconds(find, 99);
    const double change = least_nanoseconds([&] {
      for (int x = 0; x < 500; ++x) grid->set_weight({x, 7}, 3);
    });
    const auto field = [&] {
      cjps::DistanceField distances(*grid);
      return least_nanoseconds([&] { distances.compute(std::vector<Point>{{200, 200}}); }, 2) /
             cells;
    };
    const double quick = field();
    grid->set_weight({0, 0}, 1e6F);
    table.row(std::to_string(side), {bytes / cells, built / cells, change / 500, query / 1e3,
                                     searchers_bytes / 1e3, quick, field()});
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
