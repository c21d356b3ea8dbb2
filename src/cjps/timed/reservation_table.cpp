#include "cjps/timed/reservation_table.hpp"

namespace cjps::detail::timed {
namespace {

constexpr std::array kNoObstacles{Snapshot{0}, Snapshot{kForever}};

bool has_same_obstacles(const Snapshot& a, const Snapshot& b) {
  return a.taken == b.taken && a.swaps == b.swaps && b.begin != kForever;
}

void set_bit(Word& word, Word bit, bool value) { word = value ? word | bit : word & ~bit; }

// Returns the index of the snapshot that begins at this time, which is made if there is none.
std::ptrdiff_t split_at(std::vector<Snapshot>& snapshots, Time time) {
  const auto after = snapshots.begin() + static_cast<std::ptrdiff_t>(count_begun(snapshots, time));
  Snapshot copy = after[-1];
  const std::ptrdiff_t index = after - snapshots.begin();
  if (copy.begin == time) return index - 1;
  copy.begin = time;
  snapshots.insert(after, copy);
  return index;
}

}  // namespace

ReservationTable::ReservationTable(int width, int height)
    : chunks_(width, height), contents_(chunks_.size()), visited_(width, height, false) {}

Work ReservationTable::edit_snapshots(unsigned chunk, Time begin, Time end, auto edit) {
  CJPS_ASSERT(begin < end);
  std::vector<Snapshot>& all = contents_[chunk].snapshots;
  if (all.empty()) all.assign(kNoObstacles.begin(), kNoObstacles.end());
  const std::ptrdiff_t first = split_at(all, begin);
  const std::ptrdiff_t last = split_at(all, end);
  std::for_each(all.begin() + first, all.begin() + last, edit);

  const Work work = 2 * (std::ssize(all) - first);
  const auto beyond = all.begin() + last + 1;
  all.erase(
      std::unique(all.begin() + std::max<std::ptrdiff_t>(first - 1, 0), beyond, has_same_obstacles),
      beyond);
  if (all.size() == kNoObstacles.size() && has_same_obstacles(all.front(), kNoObstacles.front()))
    all = std::vector<Snapshot>();
  return work;
}

// The direction from the cell to its origin is also that in which an agent would swap with it.
Work ReservationTable::mark(Point cell, const Visit& visit, bool is_present) {
  const Work work = edit_snapshots(chunks_.of(cell), visit.begin, visit.end, [&](Snapshot& each) {
    set_bit(each.taken, bit_of(cell), is_present);
  });
  if (visit.origin == kNoDirection) return work;
  const Point origin = cell + kStep[visit.origin];
  return work +
         edit_snapshots(chunks_.of(origin), visit.begin, visit.begin + 1, [&](Snapshot& each) {
           set_bit(each.swaps[visit.origin], bit_of(origin), is_present);
         });
}

Work ReservationTable::add(Point cell, Visit visit) {
  Chunk& chunk = contents_[chunks_.of(cell)];
  if (!chunk.cells) chunk.cells = std::make_unique<Cells>();
  std::vector<Visit>& all = chunk.cells->visits[place_in_chunk(cell)];
  const std::size_t index = count_begun(all, visit.begin);
  all.insert(all.begin() + static_cast<std::ptrdiff_t>(index), visit);
  ++visit_count_;
  return update_derived(cell, index) + mark(cell, visit, true);
}

Work ReservationTable::remove(Point cell, Visit visit) {
  Chunk& chunk = contents_[chunks_.of(cell)];
  std::vector<Visit>& all = chunk.cells->visits[place_in_chunk(cell)];
  std::size_t index = count_begun(all, visit.begin - 1);
  while (all.at(index).end != visit.end || all[index].origin != visit.origin) ++index;
  CJPS_ASSERT(all[index].begin == visit.begin);
  all.erase(all.begin() + static_cast<std::ptrdiff_t>(index));
  --visit_count_;
  Work work = update_derived(cell, index) + mark(cell, visit, false);

  // Visits that overlap the removed one have lost their bits too.
  for (index = count_begun(all, visit.end - 1);
       index > 0 && all[index - 1].taken_until > visit.begin; --index, ++work) {
    if (all[index - 1].end > visit.begin) work += mark(cell, all[index - 1], true);
  }
  if (chunk.visited == 0) chunk.cells.reset();
  return work;
}

// Updates all that is derived from the visits of `cell`, which have changed at `changed_index`.
Work ReservationTable::update_derived(Point cell, std::size_t changed_index) {
  Chunk& chunk = contents_[chunks_.of(cell)];
  std::vector<Visit>& all = chunk.cells->visits[place_in_chunk(cell)];
  const std::size_t first =
      changed_index > 0 ? count_begun(all, all[changed_index - 1].begin - 1) : 0;
  for (std::size_t n = first; n < all.size(); ++n)
    all[n].taken_until = std::max(n > 0 ? all[n - 1].taken_until : 0, all[n].end);
  for (std::size_t n = all.size(); n-- > first;) {
    const bool is_tied = n + 1 < all.size() && all[n + 1].begin == all[n].begin;
    all[n].swaps = static_cast<std::uint8_t>(1 << all[n].origin | (is_tied ? all[n + 1].swaps : 0));
  }

  Word& periods = chunk.cells->periods[place_in_chunk(cell)];
  periods = all.size() > kMaxVisitsForPeriods ? ~Word{0} : 0;
  for (std::size_t n = 0; n < all.size() && periods != ~Word{0}; ++n) {
    const Time more = std::min<Time>(all[n].end / kPeriod - all[n].begin / kPeriod, kWordBits - 1);
    periods |= std::rotl(~Word{0} >> (kWordBits - 1 - more), period_of(all[n].begin));
  }
  set_bit(chunk.visited, bit_of(cell), !all.empty());
  set_bit(chunk.parked, bit_of(cell), !all.empty() && all.back().taken_until == kForever);
  visited_.set_free(cell, !all.empty());
  return 2 * static_cast<Work>(all.size() - first);
}

Time ReservationTable::parked_since(Point cell) const {
  CJPS_ASSERT(free_from(cell) == kForever);
  const std::span<const Visit> all = visits(cell);
  std::size_t first = all.size() - 1;
  while (first > 0 && all[first - 1].taken_until >= all[first].begin) --first;
  return all[first].begin;
}

const Snapshot* ReservationTable::snapshot(unsigned chunk, Time time) const {
  const std::vector<Snapshot>& all = contents_[chunk].snapshots;
  if (all.empty()) return kNoObstacles.data();
  // A busy chunk has a snapshot at almost every time, and a search in them all would miss the
  // cache.
  const std::ptrdiff_t last = std::ssize(all) - 2;
  const std::ptrdiff_t least =
      std::clamp<std::ptrdiff_t>(last - (all.end()[-2].begin - time), 0, last);
  const std::ptrdiff_t most = std::clamp<std::ptrdiff_t>(time, least, last);
  const std::span candidates(all.data() + least, all.data() + most + 1);
  return &candidates[count_begun(candidates, time) - 1];
}

}  // namespace cjps::detail::timed
