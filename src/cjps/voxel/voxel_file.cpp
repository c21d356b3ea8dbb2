#include "cjps/voxel/voxel_file.hpp"

#include <algorithm>
#include <string>

#include "cjps/io/file_kind.hpp"
#include "cjps/io/text.hpp"
#include "cjps/platform/work.hpp"
#include "cjps/voxel/load_voxels.hpp"
#include "cjps/voxel/volume.hpp"

namespace cjps::detail::voxel {
namespace {

constexpr Work kWorkPerLine = 100;

void expect_no_more(const TextReader& reader, std::string_view row) {
  const std::string_view field = take_field(row);
  if (!field.empty())
    reader.fail(field.data(), "expected nothing after x, y and z, found " + in_quotes(field));
}

// NumPy's savetxt writes the header as a comment.
std::string_view take_header(TextReader& reader) {
  std::string_view word;
  while (reader.peek_line().starts_with('#')) {
    const std::string_view comment = without_comment(reader.take_line().substr(1));
    std::string_view rest = comment;
    const std::string first = lower_case(take_field(rest));
    int numbers = 0;
    while (to_integer(word = take_field(rest))) ++numbers;
    if ((first == "voxel" || first == "rev_voxel") && numbers == 3 && word.empty()) return comment;
  }
  refuse_other_kinds(reader, FileKind::voxel_map);
  return without_comment(reader.take_line());
}

}  // namespace

Voxel take_voxel(const TextReader& reader, std::string_view& row, const AxisNames& names) {
  const auto take = [&](std::string_view name) {
    const std::string_view field = take_field(row);
    if (field.empty()) reader.fail("the line ends before " + std::string(name));
    return reader.coordinate(field, name);
  };
  return {take(names[0]), take(names[1]), take(names[2])};
}

VoxelGrid read_voxels(TextReader& reader) {
  std::string_view header = take_header(reader);
  reader.skip_comments();
  const std::string_view word = take_field(header);
  const bool lists_free = lower_case(word) == "rev_voxel";
  if (!lists_free && lower_case(word) != "voxel")
    reader.fail("expected 'voxel' or 'rev_voxel', and the size; found " + in_quotes(word));
  const Voxel size = take_voxel(reader, header, {"the size's x", "the size's y", "the size's z"});
  expect_no_more(reader, header);
  reader.require(validate_size(size.x, size.y, size.z));

  VoxelGrid grid(size.x, size.y, size.z, !lists_free);
  for (InterruptPoller poller; !reader.at_end(); poller.add(kWorkPerLine)) {
    std::string_view row = reader.take_line();
    const Voxel v = take_voxel(reader, row, {"the voxel's x", "the voxel's y", "the voxel's z"});
    expect_no_more(reader, row);
    if (!grid.contains(v)) {
      reader.fail(outside_fault(v) + " of " + size_text(size.x, size.y, size.z) +
                  ", which counts from 0");
    }
    grid.set_free(v, lists_free);
  }
  return grid;
}

}  // namespace cjps::detail::voxel

cjps::VoxelGrid cjps::load_voxels(const std::filesystem::path& file) {
  detail::TextReader reader(file);
  return detail::voxel::read_voxels(reader);
}
