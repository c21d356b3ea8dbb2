#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <istream>
#include <memory>
#include <string>
#include <string_view>

#include "cjps/grid/validation.hpp"

namespace cjps::detail {

/// Throws InputError with "file:line: cause".
[[noreturn]] void fail_at(const std::string& file, std::int64_t line, const std::string& cause);

/// Opens a file in binary mode. Throws InputError with "file: cause".
std::unique_ptr<std::istream> open_file(const std::filesystem::path& file);

/// The one place where input is read. Input is UTF-8. The reader hides a byte-order mark, line
/// ends, blank lines and blanks at the ends of lines, and knows its position, for errors. It holds
/// a line at a time, never the file.
///
/// A view that it returns lasts until the next line is read.
class TextReader {
 public:
  explicit TextReader(const std::filesystem::path& file);
  TextReader(std::unique_ptr<std::istream> in, std::string name);

  /// From the next line on, '#' begins a comment if it starts a line or follows a blank.
  void skip_comments() { skips_comments_ = true; }

  /// True if only blanks are left. Moves on to the next line if this one is used up.
  bool at_end();
  bool at_line_end() const { return rest_.empty(); }
  /// What is left of the line, or the next line. Empty at the end.
  std::string_view peek_line();
  std::string_view take_line();
  /// The next word, on whatever line. Fails at the end, saying what was `expected`.
  std::string_view take_word(std::string_view expected);
  /// Fails unless the next word is this one, in either case.
  void take_keyword(std::string_view keyword);
  std::int64_t take_integer(std::string_view what);

  /// Fails, naming `what`, unless `word` is a whole number.
  std::int64_t integer(std::string_view word, std::string_view what) const;
  /// The same for a coordinate or a side, which must fit an int.
  int coordinate(std::string_view word, std::string_view what) const;

  const std::string& name() const { return name_; }
  std::int64_t line() const { return line_number_; }
  /// How many blanks the line begins with.
  std::size_t indent() const { return line_.find_first_not_of(" \t"); }

  /// Fails with the message if `validation` failed.
  void require(const Validation& validation) const {
    if (!validation) fail(validation.error());
  }
  [[noreturn]] void fail(const std::string& cause) const;
  /// Adds the column of `place`, which points into the current line.
  [[noreturn]] void fail(const char* place, const std::string& cause) const;
  /// Fails just after the last line.
  [[noreturn]] void fail_at_end(const std::string& cause) const;

 private:
  bool read_line();
  bool read_more();

  std::unique_ptr<std::istream> in_;
  std::string name_;
  std::string text_;
  std::size_t next_ = 0;  // where the next line begins in text_
  bool after_return_ = false;
  bool skips_comments_ = false;
  std::int64_t line_number_ = 0;
  std::string line_;
  std::string_view rest_;  // of line_
};

}  // namespace cjps::detail
