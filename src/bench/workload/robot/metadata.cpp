#include "bench/workload/robot/metadata.hpp"

#include <yaml-cpp/yaml.h>

#include <algorithm>

namespace bench {
namespace {

constexpr std::size_t kMostBytes = 1 << 16;  // a real one has seven lines

// The reader hides the byte-order mark and line ends. Its blank lines and indents are put back for
// the parser.
std::string text_of(TextReader& reader) {
  std::string text;
  for (std::int64_t line = 1; !reader.at_end() && text.size() <= kMostBytes;) {
    for (; line < reader.line(); ++line) text += '\n';
    text.append(reader.indent(), ' ').append(reader.take_line());
  }
  if (text.size() > kMostBytes) reader.fail("is too long for a ROS map's YAML file");
  return text;
}

robot::Entries entries_of(TextReader& reader) try {
  const YAML::Node root = YAML::Load(text_of(reader));
  if (!root.IsMap())
    fail_at(reader.name(), 1, "expected a ROS map's keys, such as 'image: map.pgm'");
  robot::Entries entries;
  for (const auto& pair : root) {
    const robot::Entry entry{pair.second.Scalar(), std::max(pair.first.Mark().line + 1, 1)};
    if (!entries.emplace(pair.first.Scalar(), entry).second)
      fail_at(reader.name(), entry.line, in_quotes(pair.first.Scalar()) + " is given twice");
  }
  return entries;
} catch (const YAML::Exception& error) {
  fail_at(reader.name(), std::max(error.mark.line + 1, 1), "is not valid YAML: " + error.msg);
}

}  // namespace

robot::Metadata read_metadata(TextReader& reader) {
  return robot::interpret(reader.name(), entries_of(reader));
}

}  // namespace bench
