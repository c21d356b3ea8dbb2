#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "cjps/grid/grid.hpp"
#include "cjps/search/lazy/region.hpp"

namespace cjps::detail {

/// The last changes of a grid, copied from its journal in a form that is quick to test against a
/// region. The grid knows nothing of its readers, so a change costs the same with any number.
class RecentChanges {
 public:
  /// Counts changes. No grid state has the version 0.
  using Version = std::uint32_t;

  explicit RecentChanges(const Grid& grid) : grid_(grid), read_count_(changes_of(grid).count()) {}

  Version get_version() const { return version_; }

  /// Reads the journal's new entries. Returns false if it could not: the versions then start again,
  /// and all earlier ones are meaningless.
  bool update() {
    const Journal& journal = changes_of(grid_);
    if (journal.count() == read_count_) return true;
    if (!journal.holds(read_count_) || journal.count() - read_count_ > kMaxAge ||
        version_ > INT32_MAX) {
      probes_.clear();
      read_count_ = journal.count();
      version_ = 1;
      return false;
    }
    for (; read_count_ < journal.count(); ++read_count_, ++version_) {
      if (probes_.size() == 2 * kMaxAge) probes_.erase(probes_.begin(), probes_.begin() + kMaxAge);
      // A scan reads the neighbours of the cells that it passes.
      probes_.push_back(Region::make_probe(journal[read_count_], 1));
    }
    return true;
  }

  /// True if no cell in or next to `region` has changed since `version`. False if that is unknown.
  CJPS_INLINE bool is_unchanged(Region region, Version version) const {
    const std::size_t age = version_ - version;
    if (age > probes_.size()) return false;
    std::uint64_t overlaps = 0;  // the loop has no exit, so that it is vectorised
    for (const Region::Probe probe : std::span(probes_).last(age))
      overlaps |= static_cast<std::uint64_t>(region.overlaps(probe));
    return overlaps == 0;
  }

 private:
  // Testing more changes than this would take longer than scanning again.
  static constexpr std::size_t kMaxAge = 512;

  const Grid& grid_;
  std::uint64_t read_count_;  // of the journal's entries
  Version version_ = 1;
  std::vector<Region::Probe> probes_;  // the last is the newest
};

}  // namespace cjps::detail
