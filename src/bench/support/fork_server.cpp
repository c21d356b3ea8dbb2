#include "bench/support/fork_server.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <format>
#include <system_error>
#include <utility>

namespace bench {
namespace {

// A message is one int: this, or else a job's kind one way and its wait status the other.
constexpr int kTurn = -1;
// Seldom enough that waking the harness does not disturb a job that is timed.
constexpr int kPollMilliseconds = 20;

void send_message(int socket, int message) { send(socket, &message, sizeof message, MSG_NOSIGNAL); }

std::optional<int> receive_message(int socket) {
  int message = 0;
  ssize_t size = 0;
  while ((size = recv(socket, &message, sizeof message, 0)) < 0 && errno == EINTR) {
  }
  return size == sizeof message ? std::optional(message) : std::nullopt;
}

[[noreturn]] void fail(const char* what) {
  throw std::system_error(errno, std::generic_category(), what);
}

// For the server's signal handlers.
std::atomic<int> server_socket;
std::atomic<pid_t> running_job;

void kill_job(int /*signal*/) {
  if (running_job > 0) kill(running_job, SIGKILL);
}

void close_server(int signal) {
  kill_job(signal);
  shutdown(server_socket, SHUT_RDWR);
}

[[noreturn]] void run_job(const ForkServer::Job& job, int kind, void* shared,
                          const ForkServer::Channel& channel) noexcept {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  for (const int number : {SIGTERM, SIGUSR1, SIGPIPE, SIGXFSZ}) std::signal(number, SIG_DFL);
  job(kind, shared, channel);
  std::fflush(nullptr);
  _exit(0);  // a job that has exit handlers to run calls exit itself
}

// The server outlives the harness just long enough to end the job and remove its files.
[[noreturn]] void run_server(const ForkServer::Job& job, void* shared,
                             const ForkServer::Channel& channel, const sigset_t& mask) noexcept {
  server_socket = channel.socket;
  std::signal(SIGTERM, close_server);
  std::signal(SIGUSR1, kill_job);
  std::signal(SIGCHLD, SIG_DFL);  // if it is inherited as ignored, waitpid gets no status
  for (const int number : {SIGINT, SIGHUP}) std::signal(number, SIG_IGN);
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  sigprocmask(SIG_SETMASK, &mask, nullptr);
  dup2(STDERR_FILENO, STDOUT_FILENO);
  if (const int null = open("/dev/null", O_RDONLY); null >= 0) dup2(null, STDIN_FILENO);
  while (const std::optional<int> kind = receive_message(channel.socket)) {
    if (kind == kTurn) continue;  // for a job that died while it waited
    const pid_t process = fork();
    if (process == 0) run_job(job, *kind, shared, channel);
    if (process < 0) break;
    running_job = process;
    int status = 0;
    if (waitpid(process, &status, 0) != process) break;
    running_job = 0;
    send_message(channel.socket, status);
  }
  std::error_code ignored;
  std::filesystem::remove_all(channel.folder, ignored);
  _exit(0);
}

}  // namespace

void ForkServer::Channel::yield() const {
  send_message(socket, kTurn);
  if (!receive_message(socket)) _exit(0);
}

ForkServer::ForkServer(std::size_t shared_bytes, const Job& job, std::function<bool()> is_overdue)
    : is_overdue_(std::move(is_overdue)),
      shared_bytes_(shared_bytes),
      shared_(mmap(nullptr, shared_bytes, PROT_READ | PROT_WRITE,
                   MAP_SHARED | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0)) {
  if (shared_ == MAP_FAILED) fail("cannot map memory for a plug-in");
  std::array<int, 2> sockets{};
  if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, sockets.data()) != 0)
    fail("cannot make a socket for a plug-in");
  std::string folder =
      std::filesystem::absolute(std::filesystem::temp_directory_path()) / "cjps-plugin-XXXXXX";
  if (mkdtemp(folder.data()) == nullptr) fail("cannot make a temporary folder for a plug-in");
  std::fflush(nullptr);  // or each job would write what is buffered again
  // Until the server has its own handlers, a signal would end it with its folder still there.
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  sigprocmask(SIG_BLOCK, &all, &before);
  process_ = fork();
  if (process_ != 0) sigprocmask(SIG_SETMASK, &before, nullptr);
  if (process_ < 0) fail("cannot start a process for a plug-in");
  close(sockets[process_ == 0 ? 0 : 1]);
  if (process_ == 0) run_server(job, shared_, {sockets[1], folder}, before);
  socket_ = sockets[0];
}

ForkServer::~ForkServer() {
  kill(process_, SIGTERM);
  waitpid(process_, nullptr, 0);
  close(socket_);
  munmap(shared_, shared_bytes_);
}

std::optional<ForkServer::End> ForkServer::start(int kind) const { return send_and_wait(kind); }

std::optional<ForkServer::End> ForkServer::resume() const { return send_and_wait(kTurn); }

std::optional<ForkServer::End> ForkServer::send_and_wait(int message) const {
  send_message(socket_, message);
  for (pollfd channel{socket_, POLLIN, 0};
       is_overdue_ && poll(&channel, 1, kPollMilliseconds) <= 0;) {
    if (!is_overdue_()) continue;
    // The job may hand back its turn just before it dies, so this waits for its status.
    do {
      kill(process_, SIGUSR1);
    } while (poll(&channel, 1, kPollMilliseconds) <= 0 || receive_message(socket_) == kTurn);
    return End{End::overdue, ""};
  }
  const std::optional<int> reply = receive_message(socket_);
  if (reply == kTurn) return std::nullopt;
  if (!reply) return End{End::failed, "its process could not be started, or was lost"};
  const int status = *reply;
  if (WIFSIGNALED(status))
    return End{WTERMSIG(status) == SIGSEGV ? End::bad_access : End::failed,
               std::format("it crashed ({})", strsignal(WTERMSIG(status)))};
  return End{status == 0 ? End::clean : End::failed,
             std::format("it exited with status {}", WEXITSTATUS(status))};
}

}  // namespace bench
