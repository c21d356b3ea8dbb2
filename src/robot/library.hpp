#pragma once

// The parts of the library's readers that these share.

#include "cjps/grid/size.hpp"
#include "cjps/io/input_error.hpp"
#include "cjps/io/text.hpp"
#include "cjps/io/text_reader.hpp"

namespace robot {

using cjps::detail::fail_at;
using cjps::detail::in_quotes;
using cjps::detail::lower_case;
using cjps::detail::open_file;
using cjps::detail::throw_on_error;
using cjps::detail::validate_size;

}  // namespace robot
