#include "bench/support/progress_bar.hpp"

#include <unistd.h>

#include <format>
#include <iostream>

namespace bench {
namespace {

constexpr std::size_t kWidth = 30;
constexpr std::chrono::milliseconds kInterval(200);

}  // namespace

ProgressBar::ProgressBar(std::size_t total) : visible_(isatty(STDERR_FILENO) != 0), total_(total) {}

ProgressBar::~ProgressBar() {
  if (visible_ && done_ > 0) std::cerr << "\r\033[K";
}

void ProgressBar::draw(std::size_t steps) {
  const std::lock_guard lock(mutex_);
  done_ += steps;
  const auto now = std::chrono::steady_clock::now();
  if (now < next_draw_) return;
  next_draw_ = now + kInterval;
  std::cerr << std::format("\r[{:.<{}}] {:3}%  {} s", std::string(kWidth * done_ / total_, '#'),
                           kWidth, 100 * done_ / total_, (now - start_) / std::chrono::seconds(1));
}

}  // namespace bench
