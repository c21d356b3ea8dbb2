
#include <algorithm>
#include <array>
#include <cstring>
#include <format>
#include <stdexcept>
#include <utility>

#include "bench/measure/plugin/host.hpp"
#include "bench/support/clock.hpp"
#include "bench/support/log.hpp"
#include "bench/support/machine.hpp"
#include "bench/support/sha256.hpp"

namespace bench {
namespace {

using Phase = Exchange::Phase;

// Trusts nothing that comes from the plug-in's process: every path of every pass is walked here.
class PluginSolver final : public Solver {
 public:
  PluginSolver(const MapRun& map_run, const Method& method, const Options& options)
      : map_run_(map_run),
        method_(method),
        options_(options),
        replay_(map_run),
        capacity_(Exchange::kPointsPerTurn +
                  most_points(map_run.map.size().x, map_run.map.size().y)),
        server_(
            sizeof(Exchange) + capacity_ * sizeof(gppc_point),
            [&](int job, void* shared, const ForkServer::Channel& channel) {
              host(method, map_run, job, *static_cast<Exchange*>(shared), channel);
            },
            options.time_limit || options.query_limit ? [this] { return is_overdue(); }
                                                      : std::function<bool()>()),
        exchange_(*static_cast<Exchange*>(server_.shared())) {
    expect_end(server_.start(kPreprocess));
    require_same_build();
    preprocess_ns_ = exchange_.setup_ns;
  }

  Setup run_pass(std::span<const std::size_t> queries, const Listener& listener) override {
    replay_.restart();
    validator_ = replay_.space().validator(false);
    start(map_run_.queries.front());
    const std::int64_t start_ns = exchange_.setup_ns;
    while (!queries.empty()) {
      if (!running_) start(queries.front() - std::min<std::size_t>(queries.front(), 1));
      queries = queries.subspan(take_turn(queries, listener));
      peak_bytes_ = std::max(peak_bytes_, exchange_.peak_bytes);
    }
    if (std::exchange(running_, false)) {
      exchange_.asked = 0;
      expect_end(server_.resume());
    }
    return {preprocess_ns_ + start_ns, std::nullopt, peak_bytes_, exchange_.stored_bytes};
  }

 private:
  void start(std::size_t first_query) {
    exchange_.first_query = first_query;
    exchange_.call_began_ns = exchange_.query_began_ns = 0;
    asked_ = {};
    expect_turn(server_.start(kSearch));
    require_same_build();
    running_ = true;
  }

  // Each process loads the file again, so a rebuild during the run would mix two versions.
  void require_same_build() const {
    if (sha256_of(method_.plugin.file) != method_.plugin.sha256)
      throw std::runtime_error(title() + " has changed during the run");
  }

  // Sends queries to the plug-in's process, and returns how many it has answered.
  std::size_t take_turn(std::span<const std::size_t> queries, const Listener& listener) {
    asked_ = queries.first(std::min(queries.size(), exchange_.items.size()));
    exchange_.asked = asked_.size();
    exchange_.answered = 0;
    for (std::size_t n = 0; n < asked_.size(); ++n) exchange_.items[n].query = asked_[n];
    const int core = exchange_.core = current_core();
    const std::optional<ForkServer::End> end = server_.resume();
    move_to_core(core);
    if (end && end->how != ForkServer::End::overdue) explain(*end);

    const std::size_t answered = exchange_.answered;
    std::span<const gppc_point> points(exchange_.points(), capacity_);
    if ((answered == 0 && !end) || answered > asked_.size()) fail(asked_.front(), kOverwritten);
    for (std::size_t n = 0; n < answered; ++n) {
      const Exchange::Item item = exchange_.items[n];
      if (item.points > points.size()) fail(asked_[n], kOverwritten);
      read_path(asked_[n], points.first(item.points));
      read_counters(n);
      points = points.subspan(item.points);
      listener({asked_[n], path_, item.times, &counters_});
    }
    if (!end) return answered;
    if (is_call_overdue_) explain(*end);  // only now, so that a time limit loses no answer
    running_ = false;
    // The slow query may have ended just before its process did.
    if (answered == asked_.size() || !has_passed(exchange_.query_began_ns, options_.query_limit))
      return answered;
    listener({asked_[answered], {cjps::Status::over_limit}, {}});
    return answered + 1;
  }

  bool has_passed(std::int64_t began_ns, std::optional<double> limit) const {
    return limit && began_ns != 0 && static_cast<double>(checked_ns_ - began_ns) > *limit * 1e9;
  }

  bool is_overdue() {
    checked_ns_ = now_ns();
    const bool is_query_overdue = has_passed(exchange_.query_began_ns, options_.query_limit);
    is_call_overdue_ =
        !is_query_overdue && has_passed(exchange_.call_began_ns, options_.time_limit);
    return is_query_overdue || is_call_overdue_;
  }

  void read_counters(std::size_t item) {
    counters_.clear();
    for (std::size_t n = 0; n < Exchange::kMostCounters; ++n) {
      if (!exchange_.items[item].has_counter[n]) continue;
      const char* const name = exchange_.counter_names[n].data();
      counters_.push_back(
          {{name, strnlen(name, Exchange::kLongestCounterName)}, exchange_.counters[n][item]});
    }
  }

  void read_path(std::size_t number, std::span<const gppc_point> points) {
    replay_.advance_to(number);
    const Query& query = map_run_.scenario.queries[number];
    path_.length = 0;
    path_.waypoints.clear();
    path_.status = cjps::Status::blocked_endpoint;
    if (!replay_.space().has_free_ends(query)) return;

    if (points.size() == 1 && query.start == query.goal &&
        !std::exchange(has_reported_lone_point_, true)) {
      warn(
          std::format("{}: {} returns one point where the start is the goal; the competition's "
                      "kits reject that, and expect an empty path",
                      map_run_.scenario.place(number), title()));
    }
    for (const gppc_point p : points) path_.waypoints.emplace_back(p.x, p.y);
    // The kits allow a point twice running, and no point at all from a cell to itself.
    path_.waypoints.erase(std::unique(path_.waypoints.begin(), path_.waypoints.end()),
                          path_.waypoints.end());
    if (points.empty() && query.start == query.goal) path_.waypoints.push_back(query.start);
    path_.status = path_.waypoints.empty() ? cjps::Status::no_path : cjps::Status::found;
    if (!path_.found()) return;
    const WalkResult length = validator_->walk(query, path_.waypoints);
    if (!length) fail(number, length.error());
    path_.length = *length;
  }

  void expect_turn(const std::optional<ForkServer::End>& end) const {
    if (end) explain(*end);
  }

  void expect_end(const std::optional<ForkServer::End>& end) {
    if (!end) explain({ForkServer::End::failed, kOverwritten});
    if (exchange_.phase != Phase::exiting || end->how == ForkServer::End::overdue) explain(*end);
    if (end->how != ForkServer::End::clean && !std::exchange(warned_, true))
      warn(message_for(*end));
  }

  [[noreturn]] void explain(const ForkServer::End& end) const {
    if (end.how == ForkServer::End::overdue) throw TimeLimitError(message_for(end));
    throw std::runtime_error(message_for(end));
  }

  std::string message_for(const ForkServer::End& end) const {
    const std::string cause = cause_of(end);
    const Phase phase = exchange_.phase;
    if (phase == Phase::loading) return std::format("{} cannot be used: {}", title(), cause);
    if (phase < Phase::changing || phase > Phase::counting || asked_.empty())
      return std::format("{}: {} failed in {}: {}", map_run_.scenario.file, title(), call(), cause);
    const bool name_the_call = phase != Phase::searching || end.how == ForkServer::End::overdue;
    return on_query(asked_[std::min(exchange_.answered, asked_.size() - 1)],
                    name_the_call ? std::format("in {}: {}", call(), cause) : cause);
  }

  std::string cause_of(const ForkServer::End& end) const {
    std::string refusal(exchange_.refusal.data(),
                        strnlen(exchange_.refusal.data(), exchange_.refusal.size()));
    if (!refusal.empty()) return refusal;
    if (end.how == ForkServer::End::overdue)
      return std::format("it did not return within the time limit of {} s", *options_.time_limit);
    if (end.how != ForkServer::End::bad_access) return end.cause;
    return end.cause +
           "; if one of its global names is also the C library's, link it with -Wl,-Bsymbolic";
  }

  const char* call() const {
    constexpr std::array kByPhase{
        "its loading",   "gppc_preprocess_init_map", "gppc_search_init", "gppc_map_change",
        "gppc_get_path", "cjps_get_counters",        "gppc_free_data",   "its exit handlers"};
    return kByPhase[std::min(static_cast<std::size_t>(exchange_.phase), kByPhase.size() - 1)];
  }

  [[noreturn]] void fail(std::size_t number, const std::string& cause) const {
    throw std::runtime_error(on_query(number, cause));
  }

  std::string on_query(std::size_t number, const std::string& cause) const {
    const Query& query = map_run_.scenario.queries[number];
    return std::format("{}: {} failed on query {}, from ({}, {}) to ({}, {}): {}",
                       map_run_.scenario.place(number), title(), number, query.start.x,
                       query.start.y, query.goal.x, query.goal.y, cause);
  }

  std::string title() const {
    return std::format("the plug-in '{}' ({})", method_.name, method_.plugin.file);
  }

  static constexpr const char* kOverwritten = "it wrote over the harness's memory";

  const MapRun& map_run_;
  const Method& method_;
  const Options& options_;
  Replay replay_;
  std::unique_ptr<Validator> validator_;
  std::size_t capacity_;  // in waypoints
  ForkServer server_;
  Exchange& exchange_;
  bool running_ = false;
  bool warned_ = false;
  bool has_reported_lone_point_ = false;
  std::span<const std::size_t> asked_;
  std::int64_t preprocess_ns_ = 0;
  std::int64_t peak_bytes_ = 0;
  std::int64_t checked_ns_ = 0;  // when the limits were last checked
  bool is_call_overdue_ = false;
  Route path_;
  PluginCounters counters_;
};

}  // namespace

std::unique_ptr<Solver> plugged_in(const MapRun& map_run, const Method& method,
                                   const Options& options) {
  return std::make_unique<PluginSolver>(map_run, method, options);
}

}  // namespace bench
