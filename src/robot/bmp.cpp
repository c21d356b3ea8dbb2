// BMP with a palette, plain or in runs, and in 16, 24 or 32 bits.

#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>
#include <stdexcept>
#include <string>
#include <vector>

#include "robot/image.hpp"

namespace robot {
namespace {

[[noreturn]] void fail(const std::string& cause) {
  throw std::runtime_error("the image is damaged: " + cause);
}

class Bmp {
 public:
  explicit Bmp(std::istream& in) : in_(*in.rdbuf()) {}

  Image read() {
    skip_to(10);
    const std::uint32_t pixels_at = take(4);
    const std::uint32_t header = take(4);
    const bool old = header == kOldHeader;
    if (!old && header < kUsualHeader) fail("its header has an unknown size");
    const auto width = static_cast<std::int32_t>(take(old ? 2 : 4));
    const std::int64_t height = static_cast<std::int32_t>(take(old ? 2 : 4));
    Image image(width, std::abs(height), 255);
    take(2);
    depth_ = take(2);
    const std::uint32_t colours = old ? 0 : read_coding(header);
    if (!is_known()) throw std::runtime_error("is a rare kind of BMP; save it as PGM or PNG");
    skip_to(std::int64_t{kFileHeader} + header);
    if (depth_ <= 8) read_palette(colours == 0 ? 1U << depth_ : colours, old);
    skip_to(pixels_at);
    const auto has_8_bits = [](std::uint32_t mask) { return std::popcount(mask) == 8; };
    if (!std::all_of(masks_.begin(), masks_.begin() + 3, has_8_bits)) image.largest_stored = 0;

    for (int y = 0; y < image.height; ++y) {
      coding_ == kRuns8 || coding_ == kRuns4 ? read_runs(image, y) : read_row(image, y);
    }
    if (height > 0) turn_over(image);
    return image;
  }

 private:
  static constexpr std::uint32_t kFileHeader = 14;
  static constexpr std::uint32_t kOldHeader = 12;
  static constexpr std::uint32_t kUsualHeader = 40;
  static constexpr std::uint32_t kHeaderWithAlpha = 56;
  enum Coding : std::uint32_t { kPlain, kRuns8, kRuns4, kMasks };

  // Returns the size of the palette, or 0 for a full one.
  std::uint32_t read_coding(std::uint32_t header) {
    coding_ = take(4);
    skip_to(kFileHeader + 32);
    const std::uint32_t colours = take(4);
    take(4);
    if (depth_ == 16) masks_ = {0x7C00, 0x3E0, 0x1F, 0};
    for (std::size_t n = 0; coding_ == kMasks && n < (header < kHeaderWithAlpha ? 3U : 4U); ++n)
      masks_[n] = take(4);
    return colours;
  }

  bool is_known() const {
    if (coding_ == kRuns8 || coding_ == kRuns4) return depth_ == (coding_ == kRuns8 ? 8 : 4);
    if (coding_ == kMasks) return depth_ == 16 || depth_ == 32;
    return coding_ == kPlain && depth_ <= 32 && (depth_ == 24 || std::has_single_bit(depth_));
  }

  void read_palette(std::uint32_t colours, bool old) {
    if (colours > 256) fail("its palette has over 256 colours");
    while (palette_.size() < colours) {
      const std::uint32_t colour = take(old ? 3 : 4);
      palette_.push_back({colour >> 16 & 255, colour >> 8 & 255, colour & 255});
    }
  }

  void read_row(Image& image, int y) {
    const std::int64_t first = read_;
    for (int x = 0; x < image.width; ++x)
      image.set(x, y, depth_ <= 8 ? in_palette(index(x, true)) : masked(take(depth_ / 8)));
    skip_to(read_ + ((first - read_) & 3));
  }

  // A row is pairs of a count and a byte. A count of 0 ends it, or begins so many plain pixels.
  void read_runs(Image& image, int y) {
    constexpr int kMostPadding = 7;  // some programs encode that of a plain row
    for (int x = 0; x < image.width || y + 1 < image.height;) {
      const std::uint32_t repeats = take(1);
      byte_ = take(1);
      if (repeats == 0 && byte_ == 0 && x >= image.width) return;
      if (repeats == 0 && byte_ < 3) fail("it leaves pixels out");
      const auto count = static_cast<int>(repeats > 0 ? repeats : byte_);
      if (x + count > image.width + kMostPadding) fail("a row is too long");
      const std::int64_t first = read_;
      for (int n = 0; n < count; ++n, ++x) {
        const std::uint32_t number = index(n, repeats == 0);
        if (x < image.width) image.set(x, y, in_palette(number));
      }
      skip_to(read_ + ((first - read_) & 1));
    }
  }

  // The value of the nth pixel of a run, which either come from the file or repeat the last byte.
  std::uint32_t index(int n, bool from_file) {
    const std::uint32_t bit = static_cast<std::uint32_t>(n) * depth_ % 8;
    if (from_file && bit == 0) byte_ = take(1);
    return (byte_ << bit & 255) >> (8 - depth_);
  }

  Image::Colour in_palette(std::uint32_t index) const {
    if (index >= palette_.size()) fail("a pixel is not in its palette");
    return palette_[index];
  }

  Image::Colour masked(std::uint32_t pixel) const {
    const auto part = [&](std::uint32_t mask) {
      return static_cast<std::uint32_t>(std::uint64_t{pixel & mask} * 255 / std::max(mask, 1U));
    };
    return {part(masks_[0]), part(masks_[1]), part(masks_[2]), (pixel & masks_[3]) == masks_[3]};
  }

  static void turn_over(Image& image) {
    const auto turn = [&](auto& pixels) {
      std::ranges::reverse(pixels);
      for (auto row = pixels.begin(); row != pixels.end(); row += image.width)
        std::reverse(row, row + image.width);
    };
    turn(image.grey);
    turn(image.opaque);
  }

  // A number of so many bytes, the lowest first.
  std::uint32_t take(std::uint32_t bytes) {
    std::uint32_t number = 0;
    for (std::uint32_t n = 0; n < bytes; ++n, ++read_) {
      const int byte = in_.sbumpc();
      if (byte == std::streambuf::traits_type::eof())
        throw std::runtime_error("the image is truncated");
      number |= static_cast<std::uint32_t>(byte) << 8 * n;
    }
    return number;
  }
  void skip_to(std::int64_t place) {
    while (read_ < place) take(1);
  }

  std::streambuf& in_;
  std::int64_t read_ = 2;  // bytes
  std::uint32_t depth_ = 0;
  std::uint32_t coding_ = kPlain;
  std::array<std::uint32_t, 4> masks_{0xFF0000, 0xFF00, 0xFF, 0};  // red, green, blue and alpha
  std::vector<Image::Colour> palette_;
  std::uint32_t byte_ = 0;  // that holds the pixels in hand
};

}  // namespace

Image read_bmp(std::istream& in) { return Bmp(in).read(); }

}  // namespace robot
