#include "bench/workload/input_hashes.hpp"

#include <format>
#include <vector>

#include "bench/support/join.hpp"
#include "bench/support/sha256.hpp"

namespace bench {

std::string hash_inputs(const Workload& workload, const Scenario& scenario,
                        const InputOptions& options) {
  constexpr std::size_t kDigitCount = 12;
  std::vector<std::string> parts;
  bool has_pipe = false;
  const auto add_file = [&](std::string_view role, const std::filesystem::path& file) {
    const std::optional<std::string> hash = sha256_of(file);
    has_pipe = has_pipe || !hash;
    parts.push_back(std::format("{}:{:.{}}", role, hash.value_or(""), kDigitCount));
  };

  add_file("map", workload.file);
  if (scenario.changes) add_file("data", scenario.changes->patch_file);
  for (const std::filesystem::path& file : workload.other_files)
    add_file(file == options.plan ? "plan" : file == options.maps.costs ? "costs" : "data", file);
  // Random obstacles avoid the endpoints of all queries, and agents come from the first rows.
  if (!options.scenario.empty() && (options.density > 0 || options.agents > 0))
    add_file("scen", options.scenario);
  if (options.queries && options.density > 0)
    parts.push_back(std::format("queries:{}", *options.queries));
  const std::string characters =
      options.maps.free_chars.value_or(std::string(cjps::kDefaultFreeChars)) + "\n" +
      options.maps.blocked_chars;
  if (characters != std::string(cjps::kDefaultFreeChars) + "\n")
    parts.push_back(std::format("chars:{:.{}}", short_digest(characters), kDigitCount));
  return has_pipe ? "" : join(parts, "+");
}

}  // namespace bench
