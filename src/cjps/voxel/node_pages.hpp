#pragma once

#include <array>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <new>
#include <vector>

#include "cjps/grid/max_cost.hpp"
#include "cjps/platform/arena.hpp"
#include "cjps/platform/work.hpp"
#include "cjps/voxel/moves.hpp"

namespace cjps::detail::voxel {

/// The best g of each voxel so far, and its last move, in pages of 4 x 4 x 4 that are made on first
/// touch. Time and memory follow what a search reaches.
class NodePages {
 public:
  struct Node {
    Cost& g;  // infinite at first
    std::uint8_t& move;
  };

  /// Forgets all, and keeps the memory.
  void reset(Voxel size) {
    drain(made_, [](Page** slot) { *slot = nullptr; });
    arena_.rewind();
    if (size == size_) return;
    size_ = {};
    across_ = page_of(size.x - 1) + 1;
    down_ = page_of(size.y - 1) + 1;
    // The system gives calloc zeros that take no time or memory until they are touched.
    directory_.reset(static_cast<Page**>(
        std::calloc(across_ * down_ * (page_of(size.z - 1) + 1), sizeof(void*))));
    if (!directory_) throw std::bad_alloc();
    size_ = size;
  }

  /// The node of a voxel, which must be on the map.
  CJPS_INLINE Node operator[](Voxel v) { return node(slot(v), within(v)); }
  /// The same for one of the indices of `around`.
  CJPS_INLINE Node operator[](std::size_t index) {
    return node(directory_.get()[index / kPageVoxels], index % kPageVoxels);
  }

  /// The index of each neighbour of a voxel, by move. An index is a sum with a term for each axis,
  /// so the neighbours share most of the arithmetic.
  CJPS_INLINE std::array<std::size_t, kMoves> around(Voxel v) const {
    const auto term = [&](Voxel on_axis) CJPS_INLINE_LAMBDA {
      return number_of_page(on_axis) * kPageVoxels + within(on_axis);
    };
    std::array<std::size_t, kMoves> indices;
    CJPS_UNROLL
    for (Move move = 0; move < kMoves; move += 3) {
      const Voxel by = kSteps[move].by;
      const std::size_t row = term({0, v.y + by.y, 0}) + term({0, 0, v.z + by.z});
      indices[move] = row + term({v.x - 1, 0, 0});
      indices[move + 1] = row + term({v.x, 0, 0});
      indices[move + 2] = row + term({v.x + 1, 0, 0});
    }
    return indices;
  }

  Cost g(Voxel v) const { return slot(v) == nullptr ? kInfinity : slot(v)->g[within(v)]; }

 private:
  static constexpr std::size_t kPageVoxels = 64;

  struct Page {
    std::array<Cost, kPageVoxels> g;
    std::array<std::uint8_t, kPageVoxels> moves;
  };
  struct Free {
    void operator()(Page** directory) const { std::free(static_cast<void*>(directory)); }
  };

  static std::size_t page_of(int n) { return static_cast<unsigned>(n) / 4; }
  static unsigned within(Voxel v) {
    return static_cast<unsigned>((v.z & 3) << 4 | (v.y & 3) << 2 | (v.x & 3));
  }
  std::size_t number_of_page(Voxel v) const {
    return (page_of(v.z) * down_ + page_of(v.y)) * across_ + page_of(v.x);
  }
  Page*& slot(Voxel v) const { return directory_.get()[number_of_page(v)]; }

  CJPS_INLINE Node node(Page*& page, std::size_t place) {
    if (page == nullptr) make(page);
    return {page->g[place], page->moves[place]};
  }

  CJPS_NOINLINE void make(Page*& slot) {
    // A small search takes one small block, and a large one huge pages.
    constexpr std::size_t kFirstBlock = 256 * sizeof(Page);
    auto* const page =
        new (arena_.take(sizeof(Page), arena_.bytes() == 0 ? kFirstBlock : kHugePage)) Page;
    page->g.fill(kInfinity);
    made_.push_back(&slot);
    slot = page;
  }

  Voxel size_;
  std::size_t across_ = 0;  // pages
  std::size_t down_ = 0;
  std::unique_ptr<Page*, Free> directory_;
  std::vector<Page**> made_;
  Arena arena_;
};

}  // namespace cjps::detail::voxel
