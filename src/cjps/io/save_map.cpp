#include "cjps/io/save_map.hpp"

#include <cerrno>
#include <fstream>
#include <random>
#include <string>
#include <system_error>

#include "cjps/io/map_file.hpp"

namespace cjps {
namespace {

namespace fs = std::filesystem;

// One link at a time, as the last may lead nowhere yet.
fs::path with_links_followed(fs::path file) {
  for (std::error_code ignored; fs::is_symlink(file, ignored);) {
    file = file.parent_path() / fs::read_symlink(file);
  }
  return file;
}

std::error_code last_error() { return {errno, std::generic_category()}; }

std::error_code write_to(const fs::path& file, const Grid& grid) {
  std::ofstream out(file, std::ios::binary);
  if (!out) return last_error();
  detail::write_map(out, grid.cells());
  out.close();
  return out ? std::error_code() : last_error();
}

// Writes beside the target, then renames.
std::error_code replace(const fs::path& target, fs::file_status old, const Grid& grid) {
  if (fs::exists(old) && !std::ofstream(target, std::ios::app)) return last_error();
  struct Temporary {
    fs::path file;
    ~Temporary() {
      std::error_code ignored;
      fs::remove(file, ignored);
    }
  } const temporary{target.parent_path() / (".cjps-" + std::to_string(std::random_device()()))};
  std::error_code error = write_to(temporary.file, grid);
  if (!error && fs::exists(old)) fs::permissions(temporary.file, old.permissions(), error);
  if (!error) fs::rename(temporary.file, target, error);
  return error;
}

}  // namespace

void save_map(const Grid& grid, const fs::path& file) {
  std::error_code error;
  const fs::file_status old = fs::status(file, error);  // refuses a loop of links
  if (fs::is_regular_file(old) || old.type() == fs::file_type::not_found) {
    error = replace(with_links_followed(file), old, grid);
  } else if (!error) {
    error = write_to(file, grid);  // a device or a pipe has nothing to lose, and must stay
  }
  if (error) throw fs::filesystem_error("cannot write the map", file, error);
}

}  // namespace cjps
