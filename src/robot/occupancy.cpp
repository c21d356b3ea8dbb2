#include "robot/occupancy.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <locale>
#include <optional>
#include <sstream>
#include <string_view>

#include "robot/library.hpp"

namespace robot {
namespace {

using Mode = Metadata::Mode;

constexpr std::uint32_t kUnknownGrey = 205;  // as map savers write it

template <class Number>
std::optional<Number> number_of(const std::string& text) {
  std::istringstream in(text);
  in.imbue(std::locale::classic());
  in.unsetf(std::ios::basefield);  // 0x1 is an integer in YAML
  Number number{};
  return in >> number && in.eof() ? std::optional(number) : std::nullopt;
}

std::optional<bool> truth_of(const std::string& text) {
  constexpr std::array<std::string_view, 8> kWords{"false", "true", "no", "yes",
                                                   "off",   "on",   "n",  "y"};
  const auto word = std::ranges::find(kWords, text) - kWords.begin();
  if (word < std::ssize(kWords)) return word % 2 == 1;
  const auto number = number_of<std::int64_t>(text);
  return number ? std::optional(*number != 0) : std::nullopt;
}

std::optional<float> share_of(const std::string& text) {
  const double share = number_of<double>(text).value_or(-1);
  return share >= 0 && share <= 1 ? std::optional(static_cast<float>(share)) : std::nullopt;
}

// The occupancy of an opaque grey from 0 to 255. Nav2 compares thresholds in single precision.
std::int8_t value_of(std::uint32_t grey, const Metadata& metadata) {
  if (metadata.mode == Mode::raw)
    return grey <= kOccupied ? static_cast<std::int8_t>(grey) : kUnknown;
  const float shade = static_cast<float>(grey) / 255;
  const float occupancy = metadata.negate ? shade : 1 - shade;
  if (occupancy <= metadata.free_threshold) return kFree;
  if (occupancy >= metadata.occupied_threshold) return kOccupied;
  if (metadata.mode == Mode::trinary) return kUnknown;
  const float range = metadata.occupied_threshold - metadata.free_threshold;
  return static_cast<std::int8_t>(std::round((occupancy - metadata.free_threshold) / range * 100));
}

// A raw image holds occupancies from 0 to 100, and 255 for unknown cells. A picture is mostly
// light.
std::string mode_warning(const std::array<bool, 256>& has_grey, const Metadata& metadata) {
  const auto any_of = [&](int first, int last) {
    return std::count(has_grey.begin() + first, has_grey.begin() + last + 1, true) > 0;
  };
  const bool has_light_greys = any_of(kOccupied + 1, 254);
  if (metadata.mode == Mode::raw && (has_light_greys || !any_of(1, kOccupied))) {
    return metadata.mode_place +
           ": the image looks like an ordinary picture, but under 'mode: raw' "
           "only its black cells are free; for dark walls, set 'mode: trinary'";
  }
  if (metadata.mode == Mode::raw || metadata.mode_place.empty() || has_light_greys ||
      !has_grey[kOccupied] || !has_grey[kFree])
    return {};
  return metadata.mode_place +
         ": the image looks like raw occupancies, with 0 for free cells and "
         "100 for walls; if it is, set 'mode: raw'";
}

}  // namespace

Metadata interpret(const std::string& file, Entries entries) {
  entries.insert({{"mode", {"trinary", 1}}, {"negate", {"0", 1}}});
  const auto value = [&](const std::string& key) {
    if (!entries.contains(key)) fail_at(file, 1, "a ROS map needs the key " + in_quotes(key));
    return lower_case(entries.at(key).value);
  };
  const auto require = [&](bool valid, const std::string& key, const std::string& expected) {
    if (valid) return;
    fail_at(file, entries.at(key).line,
            key + " is " + in_quotes(entries.at(key).value) + "; expected " + expected);
  };

  Metadata metadata;
  const std::string image = value("image");
  require(!image.empty() && !image.contains('\0'), "image", "a file's name");
  metadata.image = entries.at("image").value;
  metadata.image_line = entries.at("image").line;
  const std::string mode = value("mode");
  require(mode == "trinary" || mode == "scale" || mode == "raw", "mode", "trinary, scale or raw");
  metadata.mode = mode == "raw" ? Mode::raw : mode == "scale" ? Mode::scale : Mode::trinary;
  metadata.mode_place = file + ":" + std::to_string(entries.at("mode").line);
  const std::optional<bool> negate = truth_of(value("negate"));
  require(negate.has_value(), "negate", "an integer, true or false");
  metadata.negate = *negate;
  if (metadata.mode == Mode::raw) return metadata;

  const std::optional<float> free = share_of(value("free_thresh"));
  require(free.has_value(), "free_thresh", "a number from 0 to 1");
  metadata.free_threshold = *free;
  metadata.threshold_place = file + ":" + std::to_string(entries.at("free_thresh").line);
  if (!entries.contains("occupied_thresh")) return metadata;
  // Only under scale does it decide which cells are free.
  const std::optional<float> occupied = share_of(value("occupied_thresh"));
  require(occupied || metadata.mode != Mode::scale, "occupied_thresh", "a number from 0 to 1");
  metadata.occupied_threshold = occupied.value_or(metadata.occupied_threshold);
  return metadata;
}

Occupancy occupancy_of(const Image& image, const Metadata& metadata) {
  // A sample is widened to 16 bits, and then cut to 8.
  std::vector<std::uint32_t> greys;
  std::vector<std::int8_t> values;
  for (std::uint32_t sample = 0; sample <= image.white; ++sample) {
    greys.push_back((sample * 65'535 + image.white / 2) / image.white / 257);
    values.push_back(value_of(greys.back(), metadata));
  }

  Occupancy occupancy{std::vector(image.grey.size(), kUnknown), {}};
  std::int64_t unknown_but_free = 0;
  std::array<bool, 256> has_grey{};
  for (std::size_t cell = 0; cell < image.grey.size(); ++cell) {
    if (!image.opaque[cell] && metadata.mode != Mode::raw) continue;
    const std::uint16_t sample = image.grey[cell];
    occupancy.values[cell] = values[sample];
    has_grey[greys[sample]] = true;
    if (greys[sample] == kUnknownGrey && values[sample] == kFree) ++unknown_but_free;
  }
  occupancy.warning = mode_warning(has_grey, metadata);
  if (unknown_but_free > 0 && !metadata.negate) {
    occupancy.warning = metadata.threshold_place + ": " + std::to_string(unknown_but_free) +
                        " cells of grey 205, which marks unknown space, are free, as in Nav2; "
                        "to block them, set free_thresh to " +
                        (metadata.mode == Mode::scale ? "0.19" : "0.196");
  }
  return occupancy;
}

}  // namespace robot
