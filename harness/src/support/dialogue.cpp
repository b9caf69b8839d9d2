#include "support/dialogue.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include <array>
#include <cerrno>
#include <cmath>
#include <csignal>
#include <cstring>

#include "support/input_error.h"
#include "support/interrupt.h"
#include "support/process.h"
#include "support/stopwatch.h"
#include "support/table.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

constexpr std::size_t kLongestAnswer = std::size_t{128} << 20;

struct Pipe {
  Pipe() {
    std::array<int, 2> ends = {};
    if (pipe2(ends.data(), O_CLOEXEC) != 0)
      throw InputError(std::string("cannot make a pipe: ") + std::strerror(errno));
    from = Descriptor(ends[0]);
    to = Descriptor(ends[1]);
  }

  Descriptor from;
  Descriptor to;
};

}  // namespace

Dialogue::Dialogue(const std::vector<std::string>& words) {
  Pipe input;
  Pipe output;
  Pipe failure;
  std::vector<char*> arguments(words.size() + 1);
  for (std::size_t k = 0; k < words.size(); ++k) arguments[k] = const_cast<char*>(words[k].c_str());
  program_ = fork();
  int error = errno;
  if (program_ == 0) {
    // Its own group, so that what it starts can be ended with it.
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    for (const int signal : {SIGINT, SIGPIPE, SIGCHLD}) std::signal(signal, SIG_DFL);
    dup2(input.from.get(), STDIN_FILENO);
    dup2(output.to.get(), STDOUT_FILENO);
    execvp(arguments[0], arguments.data());
    error = errno;
    _exit(write(failure.to.get(), &error, sizeof error) > 0 ? 127 : 126);
  }
  failure.to = Descriptor();
  if (program_ < 0 || read(failure.from.get(), &error, sizeof error) > 0) {
    stop();
    throw InputError("cannot run " + excerpt(words.front()) + ": " + std::strerror(error));
  }
  input_ = std::move(input.to);
  output_ = std::move(output.from);
  fcntl(input_.get(), F_SETFL, O_NONBLOCK);
}

Dialogue::~Dialogue() {
  if (owner_ == getpid()) stop();
}

std::string Dialogue::stop() {
  if (program_ <= 0) return "has ended";
  // One that has closed its output is most likely about to exit, and its status says more.
  constexpr int kPatienceMs = 200;
  siginfo_t end = {};
  for (int waited = 0; has_ended_ && waited < kPatienceMs && end.si_pid == 0; ++waited) {
    if (waitid(P_PID, program_, &end, WEXITED | WNOHANG | WNOWAIT) != 0) break;
    if (end.si_pid == 0) poll(nullptr, 0, 1);
  }
  kill(-program_, SIGKILL);
  int status = 0;
  while (waitpid(program_, &status, 0) < 0 && errno == EINTR) continue;
  program_ = 0;
  return end.si_pid != 0 ? process_end(status).description : "closed its output";
}

void Dialogue::write_some(std::string_view& unsent) {
  const auto before = std::signal(SIGPIPE, SIG_IGN);
  const ssize_t size = write(input_.get(), unsent.data(), unsent.size());
  const bool is_deaf = size < 0 && errno == EPIPE;
  std::signal(SIGPIPE, before);
  unsent.remove_prefix(is_deaf ? unsent.size() : std::max<ssize_t>(size, 0));
}

void Dialogue::read_some() {
  std::array<char, 1 << 16> bytes;
  const ssize_t size = read(output_.get(), bytes.data(), bytes.size());
  has_ended_ = size == 0;
  received_.append(bytes.data(), std::max<ssize_t>(size, 0));
  received_.erase(0, received_.find_first_not_of(" \t\r\n"));
}

bool Dialogue::is_ready() {
  if (owner_ != getpid()) return false;
  pollfd waiting = {output_.get(), POLLIN, 0};
  if (poll(&waiting, 1, 0) > 0) read_some();
  return !has_ended_ && trimmed(received_).empty();
}

std::string Dialogue::ask(const std::string& line, double seconds) {
  const std::string text = line + '\n';
  std::string_view unsent = text;
  const double end = wall_seconds() + seconds;
  write_some(unsent);
  std::size_t searched = 0;
  for (received_.clear(); received_.find('\n', searched) == std::string::npos && !has_ended_;) {
    searched = received_.size();
    const double left = end - wall_seconds();
    if (left <= 0 || interrupted())
      throw Broken("gave no answer within " + short_number(seconds) + " s", true);
    if (searched > kLongestAnswer) throw Broken("wrote a line without end", false);
    std::array<pollfd, 2> waiting = {
        {{output_.get(), POLLIN, 0}, {unsent.empty() ? -1 : input_.get(), POLLOUT, 0}}};
    poll(waiting.data(), waiting.size(), static_cast<int>(std::ceil(1e3 * std::min(left, 1e3))));
    if (waiting[1].revents != 0) write_some(unsent);
    if (waiting[0].revents != 0) read_some();
  }
  if (received_.empty()) throw Broken(stop() + " before it answered", false);
  std::string answer = received_.substr(0, received_.find('\n'));
  received_.erase(0, answer.size() + 1);
  return answer;
}

}  // namespace sdbm::harness
