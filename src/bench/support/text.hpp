#pragma once

// The harness reads its files with the library's text reader.

#include "cjps/io/file_kind.hpp"
#include "cjps/io/input_error.hpp"
#include "cjps/io/text.hpp"
#include "cjps/io/text_reader.hpp"

namespace bench {

using cjps::detail::comma_separated;
using cjps::detail::fail_at;
using cjps::detail::FileKind;
using cjps::detail::in_quotes;
using cjps::detail::lower_case;
using cjps::detail::open_file;
using cjps::detail::other_case;
using cjps::detail::take_word;
using cjps::detail::TextReader;
using cjps::detail::to_integer;
using cjps::detail::trim;
using cjps::detail::Validation;
using cjps::detail::without_comment;

}  // namespace bench
