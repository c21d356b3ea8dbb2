#include "bench/support/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <limits>
#include <memory>
#include <stdexcept>
#include <streambuf>
#include <system_error>
#include <utility>

#include "bench/support/text.hpp"

namespace bench {
namespace {

namespace fs = std::filesystem;

const fs::path kDescriptors = "/proc/self/fd";

// For the signal handler. A command has at most two files open.
std::array<std::atomic<const char*>, 2> unfinished;

void replace_unfinished(const char* from, const char* to) {
  for (auto& slot : unfinished) {
    const char* expected = from;
    if (slot.compare_exchange_strong(expected, to)) return;
  }
}

void remove_unfinished_and_die(int number) {
  for (const auto& slot : unfinished) {
    if (const char* file = slot.load()) unlink(file);
  }
  std::signal(number, SIG_DFL);
  std::raise(number);
}

// Lets a stream write to a descriptor. errno holds the cause of a failure.
class DescriptorBuffer final : public std::streambuf {
 public:
  explicit DescriptorBuffer(int descriptor) : descriptor_(descriptor) {
    setp(buffer_.data(), buffer_.data() + buffer_.size());
  }

 private:
  int sync() override {
    for (const char* at = pbase(); at != pptr();) {
      const ssize_t written = ::write(descriptor_, at, static_cast<std::size_t>(pptr() - at));
      if (written < 0 && errno != EINTR) return -1;
      at += std::max<ssize_t>(written, 0);
    }
    setp(pbase(), epptr());
    return 0;
  }

  int_type overflow(int_type c) override {
    if (sync() != 0) return traits_type::eof();
    return c == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(c));
  }

  int descriptor_;
  std::array<char, 1 << 16> buffer_{};
};

mode_t permissions_for(const fs::path& file) {
  struct stat old{};
  if (stat(file.c_str(), &old) == 0) return old.st_mode & 0777;
  const mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

}  // namespace

OutputFile::OutputFile(fs::path file, const std::vector<fs::path>& inputs)
    : name_(std::move(file)) {
  if (name_.empty() || name_ == "-") {
    name_ = "standard output";
    descriptor_ = STDOUT_FILENO;
  } else {
    follow_links();
  }
  std::error_code error;
  const fs::path actual = descriptor_ < 0 ? name_ : kDescriptors / std::to_string(descriptor_);
  for (const fs::path& input : inputs) {
    if (fs::equivalent(actual, input, error)) {
      throw std::runtime_error(name_.string() + ": the output would replace the input " +
                               input.string());
    }
  }
  if (descriptor_ >= 0) {
    const int flags = fcntl(descriptor_, F_GETFL);
    if (flags < 0 || (flags & O_ACCMODE) == O_RDONLY) fail("it is not open for writing");
    return;
  }
  const fs::file_status status = fs::status(name_, error);
  if (fs::is_directory(status) || !target_.has_filename()) fail("it is a folder, not a file");
  if (fs::is_socket(status)) fail("it is a socket, not a file");
  if (status.type() == fs::file_type::none) fail(error.message());
  if (fs::exists(status) && access(name_.c_str(), W_OK) != 0) fail();
  if (fs::exists(status) && !fs::is_regular_file(status)) {
    target_.clear();
    return;
  }
  if (fs::exists(status)) check_replaceable();
  close(create_temporary());
  remove_temporary();
}

OutputFile::~OutputFile() { remove_temporary(); }

bool OutputFile::is_stdout() const { return descriptor_ == STDOUT_FILENO; }

// One link at a time: the last may dangle, and /dev/stdout leads on to whatever file the shell
// opened, which is not ours to replace.
void OutputFile::follow_links() {
  constexpr int kMostLinks = 40;  // as in Linux, which reports a loop later
  std::error_code ignored;
  target_ = name_;
  for (int links = 0; links < kMostLinks; ++links) {
    const auto number = to_integer(target_.filename().string());
    if (number && *number >= 0 && *number <= std::numeric_limits<int>::max() &&
        fs::equivalent(target_.parent_path(), kDescriptors, ignored)) {
      descriptor_ = static_cast<int>(*number);
      target_.clear();
      return;
    }
    if (!fs::is_symlink(target_, ignored)) return;
    target_ = target_.parent_path() / fs::read_symlink(target_);
  }
}

// Files that may be written to, but that no other can be renamed over.
void OutputFile::check_replaceable() const {
  struct statx file{};
  struct stat folder{};
  if (statx(AT_FDCWD, target_.c_str(), 0, STATX_UID, &file) != 0 ||
      stat((target_.parent_path() / ".").c_str(), &folder) != 0) {
    return;
  }
  const uid_t me = geteuid();
  if ((folder.st_mode & S_ISVTX) != 0 && me != 0 && me != file.stx_uid && me != folder.st_uid) {
    fail("it is another user's, in a folder where only its owner may replace it");
  }
  if ((file.stx_attributes & (STATX_ATTR_APPEND | STATX_ATTR_MOUNT_ROOT)) != 0) {
    fail("it is mounted or append-only, so it cannot be replaced; redirect the output to it");
  }
}

void OutputFile::write(const Writer& writer) {
  const int descriptor = descriptor_ >= 0  ? dup(descriptor_)
                         : target_.empty() ? open(name_.c_str(), O_WRONLY)
                                           : create_temporary();
  if (descriptor < 0) fail();
  const std::unique_ptr<const int, void (*)(const int*)> closer(
      &descriptor, [](const int* open) { close(*open); });
  DescriptorBuffer buffer(descriptor);
  std::ostream out(&buffer);
  writer(out);
  if (!out.flush()) fail();
  // Some file systems report a full disk only now.
  if (!target_.empty() &&
      (fchmod(descriptor, permissions_for(target_)) != 0 || fsync(descriptor) != 0)) {
    fail();
  }
}

void OutputFile::commit() {
  if (target_.empty()) return;
  if (std::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  replace_unfinished(temporary_.c_str(), nullptr);
  temporary_.clear();
}

int OutputFile::create_temporary() {
  temporary_ = (target_.parent_path() / ".cjps-XXXXXX").string();
  replace_unfinished(nullptr, temporary_.c_str());
  const int descriptor = mkstemp(temporary_.data());
  if (descriptor < 0) {
    replace_unfinished(temporary_.c_str(), nullptr);
    temporary_.clear();
    fail();
  }
  return descriptor;
}

void OutputFile::remove_temporary() {
  if (temporary_.empty()) return;
  unlink(temporary_.c_str());
  replace_unfinished(temporary_.c_str(), nullptr);
  temporary_.clear();
}

void OutputFile::fail() const {
  if (errno == EPIPE) throw ClosedPipe(name_.string());
  fail(std::generic_category().message(errno));
}

void OutputFile::fail(const std::string& cause) const {
  throw std::runtime_error(name_.string() + ": cannot write: " + cause);
}

void handle_signals() {
  for (const int number : {SIGPIPE, SIGXFSZ}) std::signal(number, SIG_IGN);
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    // One that was ignored, as under nohup, stays so.
    if (std::signal(number, remove_unfinished_and_die) == SIG_IGN) std::signal(number, SIG_IGN);
  }
}

}  // namespace bench
