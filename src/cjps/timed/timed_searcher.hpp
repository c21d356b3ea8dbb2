#pragma once

#include <memory>
#include <string_view>

#include "cjps/search/limits.hpp"
#include "cjps/timed/reservations.hpp"

namespace cjps {

namespace detail {
template <class P>
class EngineOf;
}

/// Finds the earliest arrival among moving obstacles. In one time step an agent waits, or moves to
/// one of four neighbours. It may not share a cell with an obstacle, or swap cells with one.
///
/// The reservations must outlive the searcher, and may change between queries. A searcher holds
/// working memory, so keep it for many queries, and give each thread its own.
class TimedSearcher {
 public:
  /// "bitboard", "sipp", "jpst", "cjpst" or "bfs". Throws std::invalid_argument for any other.
  explicit TimedSearcher(const Reservations& reservations, std::string_view algorithm = "bitboard");
  explicit TimedSearcher(const Reservations&& reservations,
                         std::string_view algorithm = "bitboard") = delete;
  TimedSearcher(TimedSearcher&& other) noexcept;
  TimedSearcher& operator=(TimedSearcher&& other) noexcept;
  ~TimedSearcher();

  /// The path ends at a time after which no obstacle visits the goal. A start that is taken at
  /// `start_time` is a blocked endpoint. The limit on length counts time steps. Throws
  /// std::invalid_argument for a wrong time or limit.
  TimedPath find(Point start, Point goal, std::int64_t start_time = 0, const Limits& limits = {});
  /// The same, reusing the memory of `path`.
  void find(Point start, Point goal, std::int64_t start_time, const Limits& limits,
            TimedPath& path);

 private:
  const detail::timed::Obstacles* obstacles_;
  std::unique_ptr<detail::EngineOf<TimedPoint>> engine_;
};

}  // namespace cjps
