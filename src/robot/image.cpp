#include "robot/image.hpp"

#include <stdexcept>

#include "robot/library.hpp"

namespace robot {

Image::Image(std::int64_t width, std::int64_t height, std::uint32_t white)
    : width(static_cast<int>(width)), height(static_cast<int>(height)), white(white) {
  throw_on_error<std::runtime_error>(validate_size(width, height));
}

void Image::set(int x, int y, Colour colour) {
  const auto row = static_cast<std::size_t>(y) * static_cast<std::size_t>(width);
  if (row >= grey.size()) {
    grey.resize(row + static_cast<std::size_t>(width));
    opaque.resize(grey.size());
  }
  // Rec. 601. Nav2's GraphicsMagick rounds it to 16 bits, and then down to 8.
  const std::uint32_t luma =
      (299 * colour.red + 587 * colour.green + 114 * colour.blue + (white > 255 ? 500 : 1)) / 1000;
  grey[row + static_cast<std::size_t>(x)] = static_cast<std::uint16_t>(luma);
  opaque[row + static_cast<std::size_t>(x)] = colour.opaque;
  coloured = coloured || colour.red != colour.green || colour.red != colour.blue;
}

Image read_image(std::istream& in, const std::string& name, const PngReader& read_png) try {
  std::string mark(2, '\0');
  if (!in.read(mark.data(), 2)) throw std::runtime_error("the image is empty");
  if (mark == "\x89P") return read_png(in);
  if (mark == "BM") return read_bmp(in);
  if (mark[0] == 'P' && mark[1] >= '1' && mark[1] <= '6') return read_netpbm(in, mark[1]);
  throw std::runtime_error(mark == "\xFF\xD8" ? "is a JPEG image; save it as PGM or PNG"
                                              : "is not a PGM, PNG or BMP image");
} catch (const std::runtime_error& error) {
  throw cjps::InputError(name + ": " + error.what());
}

}  // namespace robot
