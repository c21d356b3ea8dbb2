// The public headers must compile under the macros that <windows.h> leaves. The standard library of
// MSVC does, and the others are read first.

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#ifdef _WIN32
#include <windows.h>
#else
#define near
#define far
#endif
#ifndef max
#define min(a, b) (((a) < (b)) ? (a) : (b))
#define max(a, b) (((a) > (b)) ? (a) : (b))
#endif

#include <cjps/cjps.hpp>
