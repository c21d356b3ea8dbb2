#include "bench/support/sha256.hpp"

#include <nettle/sha2.h>

#include <array>
#include <cstdint>
#include <format>
#include <fstream>
#include <sstream>
#include <system_error>

namespace bench {
namespace {

// Before version 4, Nettle also takes the digest's length.
void finish(auto* context, std::uint8_t* digest) {
  if constexpr (requires { sha256_digest(context, digest); }) {
    sha256_digest(context, digest);
  } else {
    sha256_digest(context, SHA256_DIGEST_SIZE, digest);
  }
}

std::string sha256_of(std::istream& in) {
  sha256_ctx context{};
  sha256_init(&context);
  std::array<char, 1 << 16> piece{};
  while (in.read(piece.data(), piece.size()).gcount() > 0) {
    sha256_update(&context, static_cast<std::size_t>(in.gcount()),
                  reinterpret_cast<const std::uint8_t*>(piece.data()));
  }
  std::array<std::uint8_t, SHA256_DIGEST_SIZE> digest{};
  finish(&context, digest.data());
  std::string text;
  for (const auto byte : digest) text += std::format("{:02x}", byte);
  return text;
}

}  // namespace

std::optional<std::string> sha256_of(const std::filesystem::path& file) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(file, ignored)) return std::nullopt;
  std::ifstream in(file, std::ios::binary);
  const std::string hash = sha256_of(in);
  return in.eof() ? std::optional(hash) : std::nullopt;
}

std::string short_digest(const std::string& text) {
  constexpr std::size_t kDigits = 16;  // 64 bits, so that no two jobs of a batch agree by chance
  std::istringstream in(text);
  return sha256_of(in).substr(0, kDigits);
}

}  // namespace bench
