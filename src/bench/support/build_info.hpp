#pragma once

#include <string_view>

namespace bench {

struct BuildInfo {
  std::string_view version;
  std::string_view commit;  // ends in "-modified" if the sources differ from it
  std::string_view compiler;
  std::string_view flags;
};

/// Defined in a file that the build writes.
extern const BuildInfo kBuild;

}  // namespace bench
