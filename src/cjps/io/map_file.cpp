#include "cjps/io/map_file.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "cjps/grid/bit_block.hpp"
#include "cjps/grid/size.hpp"
#include "cjps/io/file_kind.hpp"
#include "cjps/io/load_map.hpp"
#include "cjps/io/text.hpp"
#include "cjps/platform/work.hpp"

namespace cjps::detail {
namespace {

void append_row(const TextReader& reader, const MapCharacters& terrain, std::string_view row,
                std::size_t width, std::vector<Word>& words) {
  for (std::size_t x = 0; x < std::min(width, row.size()); ++x) {
    const std::optional<bool> free = terrain.is_free(row[x]);
    if (!free) reader.fail(&row[x], terrain.unknown(row[x]));
    if (x % kWordBits == 0) words.push_back(0);
    words.back() |= static_cast<Word>(*free) << x % kWordBits;
  }
  if (row.size() != width) {
    reader.fail(row.data() + std::min(row.size(), width),
                std::string("the row is too ") + (row.size() < width ? "short" : "long") +
                    ": it has " + std::to_string(row.size()) + " cells, and the width is " +
                    std::to_string(width));
  }
}

void read_type(TextReader& reader) {
  const std::string_view type = reader.take_word("the type");
  if (lower_case(type) != "octile") {
    reader.fail("the type " + in_quotes(type) + " is not supported; only 'octile' is");
  }
}

}  // namespace

Point read_size(TextReader& reader, std::string_view last) {
  std::optional<std::int64_t> width;
  std::optional<std::int64_t> height;
  while (true) {
    const std::string_view word = reader.take_word(in_quotes(last));
    const std::string key = lower_case(word);
    if (key == last) break;
    if (key == "type") {
      read_type(reader);
    } else if (key == "width" || key == "height") {
      std::optional<std::int64_t>& side = key == "width" ? width : height;
      if (side) reader.fail("the " + key + " is given twice");
      side = reader.take_integer("the " + key);
      if (!width || !height) continue;
      reader.require(validate_size(*width, *height));
    } else {
      reader.fail(word.data(), "expected 'type', 'height', 'width' or " + in_quotes(last) +
                                   ", found " + in_quotes(word));
    }
  }
  if (!width) reader.fail("the header gives no width");
  if (!height) reader.fail("the header gives no height");
  return {static_cast<int>(*width), static_cast<int>(*height)};
}

Bitmap read_bitmap(TextReader& reader, const MapCharacters& terrain, RowLayout rows,
                   const RowListener& listener) {
  const auto [width, height] = read_size(reader, "map");
  std::vector<Word> words;
  InterruptPoller poller;
  for (int y = 0; y < height; ++y) {
    if (reader.at_end()) {
      reader.fail_at_end("too few rows: the file ends after " + std::to_string(y) +
                         ", and the height is " + std::to_string(height));
    }
    const std::string_view row =
        rows == RowLayout::lines ? reader.take_line() : reader.take_word("a row");
    append_row(reader, terrain, row, static_cast<std::size_t>(width), words);
    if (listener) listener(y, row);
    poller.add(2 * width);
  }
  return {width, height, std::move(words)};
}

Bitmap read_map(TextReader& reader, const MapCharacters& terrain, const RowListener& listener) {
  refuse_other_kinds(reader, FileKind::map);
  Bitmap cells = read_bitmap(reader, terrain, RowLayout::lines, listener);
  if (!reader.at_end()) {
    reader.fail(reader.peek_line().data(),
                "too many rows: the height is " + std::to_string(cells.height()));
  }
  return cells;
}

std::string map_row(const Bitmap& cells, int y) {
  std::string row;
  for (int x = 0; x < cells.width(); ++x) row += cells.is_free({x, y}) ? '.' : '@';
  return row;
}

void write_map(std::ostream& out, const Bitmap& cells) {
  out << "type octile\nheight " << cells.height() << "\nwidth " << cells.width() << "\nmap\n";
  InterruptPoller poller;
  for (int y = 0; y < cells.height(); ++y, poller.add(2 * cells.width()))
    out << map_row(cells, y) << '\n';
}

}  // namespace cjps::detail

cjps::Grid cjps::load_map(const std::filesystem::path& file, std::string_view free_chars) {
  detail::TextReader reader(file);
  return cjps::Grid(detail::read_map(reader, detail::MapCharacters(free_chars)));
}
