#pragma once

#include <filesystem>
#include <functional>
#include <ostream>
#include <stdexcept>
#include <string>
#include <vector>

namespace bench {

using Writer = std::function<void(std::ostream&)>;

/// The reader of a pipe has all that it wants, as `head` does. That needs no message.
struct ClosedPipe : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A file that is written whole or not at all: beside its place first, then renamed into it.
/// A device, a pipe or an open descriptor is written directly; "" and "-" are standard output.
/// Every failure throws std::runtime_error.
class OutputFile {
 public:
  /// Fails now, before any work is done, if the file cannot be written or is one of `inputs`.
  explicit OutputFile(std::filesystem::path file = {},
                      const std::vector<std::filesystem::path>& inputs = {});
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  bool is_stdout() const;

  void write(const Writer& writer);
  /// Puts what was written in place.
  void commit();
  void save(const Writer& writer) {
    write(writer);
    commit();
  }

 private:
  void follow_links();
  void check_replaceable() const;
  int create_temporary();
  void remove_temporary();
  [[noreturn]] void fail() const;
  [[noreturn]] void fail(const std::string& cause) const;

  std::filesystem::path name_;    // as given
  int descriptor_ = -1;           // if the name stands for one of the program's own
  std::filesystem::path target_;  // with links followed; empty if it is written directly
  std::string temporary_;         // empty unless it exists
};

/// Makes a closed pipe and a file size limit into write errors, and has Ctrl-C and its like remove
/// unfinished files.
void handle_signals();

}  // namespace bench
