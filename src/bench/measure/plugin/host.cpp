#include "bench/measure/plugin/host.hpp"

#include <dlfcn.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <cstring>
#include <format>
#include <vector>

#include "bench/support/clock.hpp"
#include "bench/support/machine.hpp"
#include "bench/support/text.hpp"
#include "gppc/cjps_plugin.h"

namespace bench {
namespace {

using Bits = std::vector<std::uint8_t>;
using Phase = Exchange::Phase;

// Not a std::exception, so that it is never taken for one that an entry throws.
struct Refusal {
  std::string cause;
};

gppc_point point_of(Point p) {
  return {static_cast<std::uint16_t>(p.x), static_cast<std::uint16_t>(p.y)};
}

gppc_patch patch_of(const Bits& bits, const Bitmap& size, Point top_left) {
  return {bits.data(), static_cast<std::uint16_t>(size.width()),
          static_cast<std::uint16_t>(size.height()), point_of(top_left)};
}

void paint(Bits& bits, int width, Point top_left, const Bitmap& cells) {
  for (int y = 0; y < cells.height(); ++y) {
    auto bit = static_cast<std::size_t>(std::int64_t{top_left.y + y} * width + top_left.x);
    for (int x = 0; x < cells.width(); ++x, ++bit) {
      const unsigned mask = 1U << bit % 8;
      bits[bit / 8] =
          static_cast<std::uint8_t>((bits[bit / 8] & ~mask) | (cells.is_free({x, y}) ? mask : 0));
    }
  }
}

Bits bits_of(const Bitmap& cells) {
  Bits bits(static_cast<std::size_t>(std::int64_t{cells.width()} * cells.height() / 8 + 1));
  paint(bits, cells.width(), {0, 0}, cells);
  return bits;
}

class Library {
 public:
  explicit Library(const Method& method)
      : handle_(dlopen(std::filesystem::absolute(method.plugin.file).c_str(), RTLD_NOW)) {
    if (handle_ == nullptr) throw Refusal{dlerror()};
    preprocess = require<decltype(preprocess)>("gppc_preprocess_init_map");
    search_init = require<decltype(search_init)>("gppc_search_init");
    map_change = require<decltype(map_change)>("gppc_map_change");
    get_path = require<decltype(get_path)>("gppc_get_path");
    free_data = require<decltype(free_data)>("gppc_free_data");
    require<decltype(&gppc_get_name)>("gppc_get_name");
    get_counters = optional<decltype(get_counters)>("cjps_get_counters");
    is_classic = dlsym(handle_, "cjps_fixed_maps_only") != nullptr;
    for (const Parameter& parameter : method.parameters) set(parameter);
  }

  decltype(&gppc_preprocess_init_map) preprocess;
  decltype(&gppc_search_init) search_init;
  decltype(&gppc_map_change) map_change;
  decltype(&gppc_get_path) get_path;
  decltype(&gppc_free_data) free_data;
  decltype(&cjps_get_counters) get_counters;  // may be null
  bool is_classic;                            // so each piece of a path replaces the earlier ones

 private:
  void set(const Parameter& parameter) const {
    const auto set_parameter = optional<decltype(&cjps_set_parameter)>("cjps_set_parameter");
    if (set_parameter == nullptr) {
      throw Refusal{"it takes no parameter " + in_quotes(parameter.name) +
                    ", as it has no function cjps_set_parameter with C linkage"};
    }
    if (set_parameter(parameter.name.c_str(), parameter.value.c_str()) != 0) {
      throw Refusal{"it rejects the parameter " + in_quotes(parameter.name) + " with the value " +
                    in_quotes(parameter.value)};
    }
  }

  template <class Function>
  Function optional(const char* name) const {
    return reinterpret_cast<Function>(dlsym(handle_, name));
  }

  template <class Function>
  Function require(const char* name) const {
    if (const auto function = optional<Function>(name)) return function;
    throw Refusal{std::format("it has no function {} with C linkage", name)};
  }

  void* handle_;
};

class Host {
 public:
  Host(const Method& method, const MapRun& map_run, Exchange& exchange,
       const ForkServer::Channel& channel)
      : scenario_(map_run.scenario),
        size_(*map_run.map.cells()),
        exchange_(exchange),
        channel_(channel),
        file_(channel.folder / "index"),
        map_(bits_of(size_)) {
    if (scenario_.changes) {
      for (const Bitmap& patch : scenario_.changes->patches) patches_.push_back(bits_of(patch));
    }
    advance_to(map_run.queries.front());
    memory_.emplace();
    timed([&] { entry_.emplace(method); });
    if (scenario_.changes && entry_->is_classic) {
      throw Refusal{
          "it is an entry of the classic track, which cannot follow the changing map of " +
          scenario_.file};
    }
  }

  void preprocess() {
    exchange_.phase = Phase::preprocessing;
    exchange_.setup_ns =
        timed([&] { entry_->preprocess(patch_of(map_, size_, {}), file_.c_str()); });
    for (const auto& file : std::filesystem::recursive_directory_iterator(channel_.folder)) {
      if (file.is_regular_file())
        exchange_.stored_bytes += static_cast<std::int64_t>(file.file_size());
    }
  }

  void search() {
    exchange_.phase = Phase::starting;
    exchange_.setup_ns =
        timed([&] { data_ = entry_->search_init(patch_of(map_, size_, {}), file_.c_str()); });
    update(exchange_.first_query);  // after a timeout, the new process catches up untimed
    exchange_.peak_bytes = memory_->bytes();
    for (channel_.yield(); exchange_.asked > 0; channel_.yield()) {
      move_to_core(exchange_.core);
      gppc_point* points = exchange_.points();
      while (exchange_.answered < exchange_.asked &&
             points < exchange_.points() + Exchange::kPointsPerTurn) {
        Exchange::Item& item = exchange_.items[exchange_.answered];
        answer(item, points);
        points += item.points;
        ++exchange_.answered;
      }
      exchange_.peak_bytes = memory_->bytes();
    }
    exchange_.phase = Phase::freeing;
    timed([&] { entry_->free_data(data_); });
  }

 private:
  std::int64_t timed(auto call) {
    const std::int64_t began = now_ns();
    exchange_.call_began_ns.store(began, std::memory_order_relaxed);
    call();
    const std::int64_t time_ns = now_ns() - began;
    exchange_.call_began_ns.store(0, std::memory_order_relaxed);
    return time_ns;
  }

  // Patches the map, and leaves in `applied_` the patches with which it did.
  void advance_to(std::size_t query) {
    applied_.clear();
    if (!scenario_.changes) return;
    const std::vector<Update>& updates = scenario_.changes->updates;
    for (; next_ < updates.size() && updates[next_].before_query <= query; ++next_) {
      const Update& update = updates[next_];
      const Bitmap& patch = scenario_.changes->patches[update.patch];
      paint(map_, size_.width(), update.top_left, patch);
      applied_.push_back(patch_of(patches_[update.patch], patch, update.top_left));
    }
  }

  bool is_free(Point p) const {
    const auto bit = static_cast<std::size_t>(std::int64_t{p.y} * size_.width() + p.x);
    return (map_[bit / 8] >> bit % 8 & 1) != 0;
  }

  // Tells the entry of the patches before a query, and returns the nanoseconds that it took.
  std::int64_t update(std::size_t query) {
    advance_to(query);
    if (applied_.empty()) return 0;
    exchange_.phase = Phase::changing;
    return timed([&] {
      entry_->map_change(data_, applied_.data(), static_cast<std::uint32_t>(applied_.size()));
    });
  }

  // Only the entry's own calls are in a clock. As in the kit, the update delays the first piece.
  void answer(Exchange::Item& item, gppc_point* points) {
    constexpr double kFirstSteps = 20 - 1e-6;  // the competition's length, less its rounding
    item = {item.query, Times::of(0, update(item.query)), 0, {}};
    exchange_.phase = Phase::searching;
    const Query& query = scenario_.queries[item.query];
    if (!is_free(query.start) || !is_free(query.goal)) return;  // the kit never asks such a query

    const gppc_point start = point_of(query.start);
    const gppc_point goal = point_of(query.goal);
    Times& times = item.times;
    gppc_path piece{};
    std::int64_t delay = times.update;
    double length = 0;
    std::size_t measured = 1;  // points
    do {
      exchange_.query_began_ns.store(now_ns() - times.query, std::memory_order_relaxed);
      const std::int64_t call = timed([&] { piece = entry_->get_path(data_, start, goal); });
      times.query += call;
      times.max_step = std::max(times.max_step, std::exchange(delay, 0) + call);
      if (length < kFirstSteps) times.first_steps += call;
      if (entry_->is_classic) {
        if (piece.incomplete != 0 && (piece.length == 0 || length >= kFirstSteps)) continue;
        item.points = 0;
        length = 0;
        measured = 1;
      }
      take(piece, item, points);
      for (; length < kFirstSteps && measured < item.points; ++measured) {
        length += std::hypot(points[measured].x - points[measured - 1].x,
                             points[measured].y - points[measured - 1].y);
      }
    } while (piece.incomplete != 0);
    exchange_.query_began_ns.store(0, std::memory_order_relaxed);
    if (entry_->get_counters != nullptr) take_counters(item);
  }

  void take_counters(Exchange::Item& item) {
    const cjps_counter* counters = nullptr;
    std::uint32_t count = 0;
    exchange_.phase = Phase::counting;
    timed([&] { count = entry_->get_counters(data_, &counters); });
    if (count > 0 && counters == nullptr) throw Refusal{"the counters are a null pointer"};
    for (const cjps_counter& counter : std::span(counters, count)) {
      const std::size_t number = number_of(counter.name != nullptr ? counter.name : "");
      if (item.has_counter[number])
        throw Refusal{"the counter " + in_quotes(counter.name) + " is given twice"};
      item.has_counter[number] = true;
      exchange_.counters[number][exchange_.answered] = counter.value;
    }
  }

  // Finds a counter's name in the exchange, or adds it.
  std::size_t number_of(std::string_view name) {
    for (std::size_t n = 0; n < exchange_.counter_count; ++n) {
      if (name == exchange_.counter_names.at(n).data()) return n;
    }
    if (const auto valid = validate_counter_name(std::string(name)); !valid)
      throw Refusal{valid.error()};
    if (name.size() > Exchange::kLongestCounterName ||
        exchange_.counter_count == Exchange::kMostCounters) {
      throw Refusal{
          std::format("the counter {} is past the limit of {} counters with {} bytes each",
                      in_quotes(name), Exchange::kMostCounters, Exchange::kLongestCounterName)};
    }
    name.copy(exchange_.counter_names[exchange_.counter_count].data(), name.size());
    return exchange_.counter_count++;
  }

  void take(const gppc_path& piece, Exchange::Item& item, gppc_point* points) const {
    if (piece.length == 0) {
      if (piece.incomplete != 0) throw Refusal{"an empty piece of a path is marked incomplete"};
      item.points = 0;  // there is no path after all
      return;
    }
    if (piece.path == nullptr) throw Refusal{"the path has a length, but is a null pointer"};
    if (item.points + piece.length > most_points(size_.width(), size_.height())) {
      throw Refusal{"the path is endless: it has over 16 waypoints for each cell of the map"};
    }
    std::memcpy(points + item.points, piece.path, piece.length * sizeof(gppc_point));
    item.points += piece.length;
  }

  const Scenario& scenario_;
  const Bitmap& size_;
  Exchange& exchange_;
  const ForkServer::Channel& channel_;
  const std::filesystem::path file_;
  Bits map_;
  std::vector<Bits> patches_;
  std::vector<gppc_patch> applied_;
  std::size_t next_ = 0;
  std::optional<PeakMemory> memory_;  // starts just before the entry is loaded
  std::optional<Library> entry_;
  void* data_ = nullptr;
};

}  // namespace

void host(const Method& method, const MapRun& map_run, int job, Exchange& exchange,
          const ForkServer::Channel& channel) {
  const auto refuse = [&](const std::string& cause) {
    cause.copy(exchange.refusal.data(), exchange.refusal.size() - 1);
  };
  try {
    exchange.phase = Phase::loading;
    Host process(method, map_run, exchange, channel);
    job == kPreprocess ? process.preprocess() : process.search();
    exchange.phase = Phase::exiting;
    exchange.call_began_ns = now_ns();
    std::exit(0);  // from here, as the entry's exit handlers may still read the map
  } catch (const Refusal& refusal) {
    refuse(refusal.cause);
  } catch (const std::exception& error) {
    refuse(std::string("it threw an exception: ") + error.what());
  }
}

}  // namespace bench
