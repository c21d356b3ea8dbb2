#include "cjps/io/text_reader.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <fstream>
#include <system_error>
#include <utility>

#include "cjps/io/input_error.hpp"
#include "cjps/io/text.hpp"

namespace cjps::detail {
namespace {

// Far above the widest map, and low enough that endless input is refused at once.
constexpr std::size_t kLongestLine = std::size_t{1} << 24;

constexpr std::size_t kBlockBytes = std::size_t{1} << 16;
constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
constexpr const char* kNotUtf8 = "is not UTF-8 text; if it is text, save it as UTF-8";

struct Signature {
  std::size_t offset;
  std::string_view bytes;
  const char* message;
};

constexpr std::array kSignatures{
    Signature{0, "PK\3\4", "looks like a zip archive; unpack it first"},
    Signature{0, "\x1F\x8B", "looks like a gzip archive; unpack it first"},
    Signature{0, "\3757zXZ", "looks like an xz archive; unpack it first"},
    Signature{0, "BZh91AY", "looks like a bzip2 archive; unpack it first"},
    Signature{257, "ustar", "looks like a tar archive; unpack it first"},
    Signature{0, "\x89PNG", "looks like a PNG image, not text"},
    Signature{0, "P5\n", "looks like a PGM image, not text"},
    Signature{0, "version https://git-lfs", "looks like a Git LFS pointer; run 'git lfs pull'"},
};

// Recognises the files that users pass by mistake.
Validation validate_signature(std::string_view first_block) {
  for (const auto& [offset, bytes, message] : kSignatures) {
    if (first_block.size() > offset && first_block.substr(offset).starts_with(bytes))
      return std::unexpected(message);
  }
  return {};
}

// Tools that keep every number as a real write 3 as 3.0 or 3.000000000000000000e+00. The form
// 3.000 is left out, because some countries write three thousand so.
std::optional<std::int64_t> whole_real(std::string_view word) {
  constexpr std::int64_t kMostDigits = 19;
  const std::size_t mark = std::min(word.find_first_of("eE"), word.size());
  const std::size_t point = std::min(word.find('.'), mark);
  const auto exponent = mark < word.size() ? to_integer(word.substr(mark + 1)) : 0;
  std::string fraction(word.substr(point, mark - point).substr(point < mark ? 1 : 0));
  if (!exponent || *exponent < 0 || *exponent > kMostDigits || !to_integer(word.substr(0, point)) ||
      (mark == word.size() && fraction.size() == 3))
    return std::nullopt;
  const auto shift = static_cast<std::size_t>(*exponent);
  if (fraction.find_first_not_of('0', shift) != std::string::npos) return std::nullopt;
  fraction.resize(shift, '0');
  return to_integer(std::string(word.substr(0, point)) + fraction);
}

}  // namespace

std::unique_ptr<std::istream> open_file(const std::filesystem::path& file) {
  std::error_code ignored;
  if (std::filesystem::is_directory(file, ignored)) {
    throw InputError(file.string() + ": is a folder, not a file");
  }
  auto in = std::make_unique<std::ifstream>(file, std::ios::binary);
  if (!*in) {
    throw InputError(file.string() + ": cannot open: " + std::generic_category().message(errno));
  }
  return in;
}

void fail_at(const std::string& file, std::int64_t line, const std::string& cause) {
  throw InputError(file + ":" + std::to_string(line) + ": " + cause);
}

TextReader::TextReader(const std::filesystem::path& file)
    : TextReader(open_file(file), file.string()) {}

TextReader::TextReader(std::unique_ptr<std::istream> in, std::string name)
    : in_(std::move(in)), name_(std::move(name)) {}

bool TextReader::read_more() {
  const bool is_first_block = line_number_ == 0 && line_.empty();
  text_.resize(kBlockBytes);
  in_->read(text_.data(), kBlockBytes);
  text_.resize(static_cast<std::size_t>(in_->gcount()));
  if (in_->bad()) fail_at(name_, line_number_ + 1, "cannot be read");
  next_ = 0;
  if (is_first_block) {
    require(validate_signature(text_));
    if (text_.starts_with(kByteOrderMark)) next_ = kByteOrderMark.size();
  }
  return next_ < text_.size();
}

bool TextReader::read_line() {
  line_.clear();
  bool ended = false;
  while (!ended && (next_ < text_.size() || read_more())) {
    if (std::exchange(after_return_, false) && text_[next_] == '\n') {
      ++next_;
      continue;
    }
    const auto from = text_.begin() + static_cast<std::ptrdiff_t>(next_);
    const auto to =
        std::find_if(from, text_.end(), [](char c) { return c == '\n' || c == '\r' || c == '\0'; });
    line_.append(from, to);
    ended = to != text_.end();
    if (ended && *to == '\0') fail_at(name_, line_number_ + 1, kNotUtf8);
    if (line_.size() > kLongestLine)
      fail_at(name_, line_number_ + 1, "the line is over 16 MB long");
    after_return_ = ended && *to == '\r';
    next_ = static_cast<std::size_t>(to - text_.begin()) + (ended ? 1 : 0);
  }
  if (!ended && line_.empty()) return false;
  ++line_number_;
  if (!is_utf8(line_)) fail(kNotUtf8);
  std::size_t comment = skips_comments_ ? line_.find('#') : std::string::npos;
  while (comment != std::string::npos && comment > 0 && !is_blank(line_[comment - 1]))
    comment = line_.find('#', comment + 1);
  rest_ = trim(std::string_view(line_).substr(0, comment));
  return true;
}

bool TextReader::at_end() {
  while (rest_.empty() && read_line()) {
  }
  return rest_.empty();
}

std::string_view TextReader::peek_line() { return at_end() ? std::string_view() : rest_; }

std::string_view TextReader::take_line() {
  return at_end() ? std::string_view() : std::exchange(rest_, {});
}

std::string_view TextReader::take_word(std::string_view expected) {
  if (at_end()) fail_at_end("the file ends before " + std::string(expected));
  return detail::take_word(rest_);
}

void TextReader::take_keyword(std::string_view keyword) {
  const std::string_view word = take_word(in_quotes(keyword));
  if (lower_case(word) != keyword) {
    fail(word.data(), "expected " + in_quotes(keyword) + ", found " + in_quotes(word));
  }
}

std::int64_t TextReader::take_integer(std::string_view what) {
  return integer(take_word(what), what);
}

std::int64_t TextReader::integer(std::string_view word, std::string_view what) const {
  if (const auto value = to_integer(word)) return *value;
  if (const auto value = whole_real(word)) return *value;
  const bool digits = !word.empty() && word.find_first_not_of("0123456789") == std::string::npos;
  fail(std::string(what) + " is " + in_quotes(word) + ", which is " +
       (digits ? "too large" : "not a whole number"));
}

int TextReader::coordinate(std::string_view word, std::string_view what) const {
  const std::int64_t value = integer(word, what);
  if (!std::in_range<int>(value))
    fail(std::string(what) + " is " + std::to_string(value) +
         ", outside any map and past the limit of 32 bits");
  return static_cast<int>(value);
}

void TextReader::fail(const std::string& cause) const {
  fail_at(name_, std::max<std::int64_t>(line_number_, 1), cause);
}

void TextReader::fail(const char* place, const std::string& cause) const {
  fail_at(name_ + ":" + std::to_string(line_number_), place - line_.data() + 1, cause);
}

void TextReader::fail_at_end(const std::string& cause) const {
  fail_at(name_ + ":" + std::to_string(line_number_ + 1), 1, cause);
}

}  // namespace cjps::detail
