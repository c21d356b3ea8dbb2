#include "cjps/landmarks/builder.hpp"

#include <algorithm>
#include <bit>

namespace cjps::detail {
namespace {

// With fewer corners than one in so many cells, no search is long enough to pay for an index.
constexpr std::int64_t kMostCellsPerCorner = 65'536;

constexpr Work kWorkPerStep = 10'000;  // of a wavefront; long enough that stepping costs nothing
constexpr Work kWorkPerTileLaidOut = 100;
constexpr Work kWorkPerSite = 60;
constexpr Work kWorkPerGrownRow = 70;
constexpr Work kWorkPerGrownTile = 250;  // mostly to fetch it

// A build's wavefront is one line of tiles. A repair's is scattered, and misses the caches.
constexpr Work kRepairWorkPerBuildWork = 2;

}  // namespace

Task Builder::build(int most_landmarks, std::size_t max_bytes) {
  // Never touched. It keeps a build from using the last of the memory, which searches then need.
  const Block headroom(allocate_pages(kHugePage), {kHugePage});
  for (Task task = lay_out(most_landmarks, max_bytes); !task.done();) co_yield task.step();
  if (table_.landmarks() > 0) {
    for (Task task = label_components(); !task.done();) co_yield task.step();
    for (int plane = 0; plane < table_.landmarks(); ++plane) {
      for (Task task = place_landmark(plane); !task.done();) co_yield task.step();
    }
    for (Task task = close_tiles(); !task.done();) co_yield task.step();
  }
  while (const Work work = table_.shrink()) co_yield work;
  table_.expect_little_growth();
}

Task Builder::repair() {
  const Tiling& tiling = envelope_.tiling();
  growth_.clear();
  while (envelope_.has_growth() && growth_.size() < tiling.count()) {
    growth_.push_back(envelope_.take_growth());
    table_.refresh(tiling.place(growth_.back().tile));
    co_yield kWorkPerTileLaidOut;
  }
  for (int plane = 0; plane <= table_.landmarks(); ++plane) {
    begin_plane(plane);
    for (const Envelope::Growth growth : growth_) {
      front_.add_cells(tiling.place(growth.tile), growth.rows, growth.columns);
      co_yield kWorkPerGrownTile + kWorkPerGrownRow* std::popcount(growth.rows) +
          table_.take_work();
    }
    while (!front_.done()) co_yield lower(kRepairWorkPerBuildWork);
  }
  for (Task task = close_tiles(); !task.done();) co_yield task.step();
}

Task Builder::lay_out(int most_landmarks, std::size_t max_bytes) {
  const Tiling& tiling = envelope_.tiling();
  while (envelope_.has_growth()) {
    envelope_.take_growth();
    co_yield kWorkPerSite;
  }
  table_.reset();
  sites_.reset(tiling.count());
  make_room(growth_, tiling.count());
  front_.reserve(tiling.count());
  for (std::size_t tile = 0; tile < tiling.count(); ++tile) {
    sites_.add(tiling.place(tile), table_.add_tile());
    co_yield kWorkPerTileLaidOut;
  }
  const bool needed = table_.corners() * kMostCellsPerCorner > envelope_.cells();
  table_.choose_landmarks(needed ? most_landmarks : 0,
                          max_bytes - std::min(working_bytes(), max_bytes));
  while (table_.is_over_budget()) co_yield table_.shrink();
}

// A label is a distance whose steps cost nothing, so an ordinary repair also joins components.
// Pockets that have no site all keep kFar.
Task Builder::label_components() {
  begin_plane(table_.landmarks());
  for (std::uint32_t site = 0; site < sites_.size(); ++site) {
    front_.add_source(sites_[site], site);
    while (!front_.done()) co_yield lower();
    sites_.set_component(site, value_at(sites_[site]));
    co_yield kWorkPerSite;
  }
}

Task Builder::place_landmark(int plane) {
  begin_plane(plane);
  for (std::uint32_t site = 0; site < sites_.size(); ++site) {
    if (sites_.needs_landmarks(site))
      front_.add_source(sites_.next_landmark(site), sites_.origin(site));
    while (!front_.done()) co_yield lower();
    sites_.set_distance(site, value_at(sites_[site]));
    co_yield kWorkPerSite + table_.take_work();
  }
}

Task Builder::close_tiles() {
  while (table_.has_open_tiles()) {
    table_.close_a_tile();
    co_yield table_.take_work();
  }
  table_.finish();
}

void Builder::begin_plane(int plane) {
  table_.select(plane);
  front_.begin(plane < table_.landmarks() ? StepUnits::of(moves_) : StepUnits{0, 0});
}

Work Builder::lower(Work weight) {
  const Work work = weight * front_.advance(kWorkPerStep);
  return work + table_.take_work();
}

Units Builder::value_at(Point cell) {
  const auto [x, y] = Tiling::within(cell);
  return (*table_.open(Tiling::place_of(cell)).distances)[y][x];
}

std::size_t Builder::least_bytes(const Bitmap& cells) {
  const std::size_t tiles = Tiling(cells).count();
  return Envelope::bytes_for(cells) + Sites::bytes_for(tiles) + Wavefront::bytes_for(tiles) +
         bytes_of<Envelope::Growth>(tiles) + LandmarkTable::directory_bytes_for(tiles);
}

Work Builder::release_some(const Bitmap& cells, std::size_t max_bytes) {
  if (const Work work = table_.shrink_to(room_for_distances(cells, max_bytes))) return work;
  envelope_.release();
  table_.release_directory();
  sites_ = Sites();
  growth_ = Pages<Envelope::Growth>();
  front_.release();
  return 0;
}

}  // namespace cjps::detail
