#include "bench/support/printable.hpp"

#include <boost/locale/utf.hpp>

#include <format>

namespace bench {
namespace {

bool is_printable(boost::locale::utf::code_point code) {
  const bool control = code < 0x20 || (code >= 0x7F && code < 0xA0);
  const bool reorders = (code >= 0x202A && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
  return boost::locale::utf::is_valid_codepoint(code) && !control && !reorders;
}

}  // namespace

std::string printable(std::string_view text) {
  std::string safe;
  const char* const end = text.data() + text.size();
  for (const char* at = text.data(); at != end;) {
    const char* next = at;
    if (is_printable(boost::locale::utf::utf_traits<char>::decode(next, end))) {
      safe.append(at, next);
      at = next;
    } else {
      safe += std::format("\\x{:02x}", static_cast<unsigned char>(*at++));
    }
  }
  return safe;
}

}  // namespace bench
