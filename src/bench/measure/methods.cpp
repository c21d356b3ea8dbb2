#include "bench/measure/methods.hpp"

#include <algorithm>
#include <format>
#include <stdexcept>

#include "bench/support/log.hpp"
#include "bench/support/printable.hpp"
#include "bench/support/sha256.hpp"
#include "bench/support/text.hpp"

namespace bench {
namespace {

// Each algorithm of a plug-in holds a socket and two processes for the whole run.
constexpr double kMaxAlgorithms = 256;

void validate_algorithm_count(double count) {
  if (count <= kMaxAlgorithms) return;
  throw std::invalid_argument(
      std::format("the parameters give {:.0f} algorithms, and a run may have at most {}", count,
                  kMaxAlgorithms));
}

// Splits text at its first '=' into two parts that are not empty.
Parameter key_and_value(std::string_view text, const std::string& form) {
  const std::size_t equals = std::min(text.find('='), text.size());
  Parameter pair{std::string(trim(text.substr(0, equals))),
                 std::string(trim(text.substr(std::min(equals + 1, text.size()))))};
  if (pair.name.empty() || pair.value.empty())
    throw std::invalid_argument("expected " + form + ", found " + in_quotes(text));
  return pair;
}

// Commas and brackets delimit the parameters in a method's name.
Parameter checked(Parameter parameter) {
  const std::string text = parameter.name + "=" + parameter.value;
  if (parameter.name.empty() || parameter.value.empty())
    throw std::invalid_argument("the parameter " + in_quotes(text) + " lacks a name or a value");
  if (text.find_first_of(",[]") != std::string::npos || printable(text) != text) {
    throw std::invalid_argument("the parameter " + in_quotes(text) +
                                " has a comma, a bracket or a control character");
  }
  return parameter;
}

void add_parameter(Method& method, const Parameter& parameter) {
  for (const Parameter& earlier : method.parameters) {
    if (earlier.name == parameter.name)
      throw std::invalid_argument("the parameter " + in_quotes(parameter.name) + " is given twice");
  }
  if (!method.parameters.empty()) method.name.pop_back();
  method.name += (method.parameters.empty() ? "[" : ",") + parameter.name + "=" + parameter.value;
  method.name += ']';
  method.parameters.push_back(parameter);
}

}  // namespace

std::vector<std::filesystem::path> plugin_files(const std::vector<Method>& methods) {
  std::vector<std::filesystem::path> files;
  for (const Method& method : methods) {
    if (!method.built_in) files.emplace_back(method.plugin.file);
  }
  return files;
}

void MethodNames::add_plugin(std::string_view text) {
  const Parameter given = key_and_value(text, "NAME=FILE");
  const std::string& name = given.name;
  if (name.contains(',') || printable(name) != name) {
    throw std::invalid_argument("the name " + in_quotes(name) +
                                " has a comma or a control character");
  }
  const bool built_in =
      std::any_of(algorithms().begin(), algorithms().end(), [&](const Algorithm& other) {
        return other.grid_type() == GridType::uniform &&
               (name == other.name || name == other.alias);
      });
  if (built_in || plugins_.contains(name))
    throw std::invalid_argument("the name " + in_quotes(name) + " is taken");
  plugins_[name] = {{name, given.value, sha256_of(given.value)}};
}

void MethodNames::add_sweep(std::string_view text) {
  const Parameter given = key_and_value(text, "PLUGIN.NAME=VALUE[,VALUE...]");
  // Both names may have dots. The plug-in's is the longest that fits, which is the last in order.
  Declared* owner = nullptr;
  for (auto& [name, declared] : plugins_) {
    if (given.name.starts_with(name + ".")) owner = &declared;
  }
  if (owner == nullptr) {
    throw std::invalid_argument(in_quotes(given.name) +
                                " does not begin with a plug-in's name and a dot; only plug-ins "
                                "have parameters");
  }
  const std::string name = given.name.substr(owner->plugin.name.size() + 1);
  std::vector<Parameter>& values = owner->sweeps.emplace_back();
  for (const std::string_view value : comma_separated(given.value))
    values.push_back(checked({name, std::string(value)}));
  double count = 1;
  for (const std::vector<Parameter>& sweep : owner->sweeps)
    count *= static_cast<double>(sweep.size());
  validate_algorithm_count(count);
  variants(*owner, owner->plugin.name);  // refuses a parameter that is given twice
}

std::vector<std::string> MethodNames::plugins() const {
  std::vector<std::string> names;
  names.reserve(plugins_.size());
  for (const auto& [name, declared] : plugins_) names.push_back(name);
  return names;
}

const MethodNames::Declared* MethodNames::plugin_in(std::string_view name) const {
  auto found = plugins_.find(name);
  if (found == plugins_.end()) found = plugins_.find(name.substr(0, name.rfind('[')));
  return found == plugins_.end() ? nullptr : &found->second;
}

std::vector<std::string> MethodNames::rejoined(const std::vector<std::string>& parts) const {
  std::vector<std::string> names;
  bool is_open = false;
  for (const std::string& part : parts) {
    if (is_open) {
      names.back() += "," + part;
    } else {
      names.push_back(part);
    }
    is_open = is_plugin(names.back()) && !plugins_.contains(names.back()) && !part.ends_with(']');
  }
  return names;
}

std::vector<Method> MethodNames::variants(const Declared& declared, std::string_view name) {
  std::vector<Method> methods{{declared.plugin.name, nullptr, declared.plugin}};
  if (name != declared.plugin.name) {
    if (!name.ends_with(']')) throw std::invalid_argument(in_quotes(name) + " lacks its ']'");
    name.remove_suffix(1);
    for (const std::string_view text : comma_separated(name.substr(name.rfind('[') + 1)))
      add_parameter(methods.front(), checked(key_and_value(text, "NAME=VALUE")));
    return methods;
  }
  for (const std::vector<Parameter>& sweep : declared.sweeps) {
    for (const Method& partial : std::exchange(methods, {})) {
      for (const Parameter& value : sweep) add_parameter(methods.emplace_back(partial), value);
    }
  }
  return methods;
}

void MethodNames::add_to(std::vector<Method>& methods, std::string_view name, const MapType& type,
                         Moves rule) const {
  std::vector<Method> named;
  if (const Declared* const declared = plugin_in(name)) {
    type.require_uniform("a plug-in");
    named = variants(*declared, name);
  } else {
    const Algorithm& algorithm = algorithm_named(name, type.grid_type);
    algorithm.require(rule);
    named.push_back({std::string(algorithm.name), &algorithm});
  }
  validate_algorithm_count(static_cast<double>(methods.size() + named.size()));
  for (const Method& method : named) {
    for (const Method& earlier : methods) {
      if (earlier.name == method.name)
        throw std::invalid_argument(in_quotes(method.name) + " is named twice");
    }
    methods.push_back(method);
  }
}

void MethodNames::require_used(const std::vector<std::string>& names) const {
  for (const auto& entry : plugins_) {
    const Declared& declared = entry.second;
    if (!declared.sweeps.empty() && std::ranges::count(names, entry.first) == 0) {
      throw std::invalid_argument("the parameter " + in_quotes(declared.sweeps[0][0].name) +
                                  " is for " + in_quotes(entry.first) +
                                  ", which is not among the algorithms");
    }
    if (std::ranges::none_of(names,
                             [&](const std::string& name) { return plugin_in(name) == &declared; }))
      warn("the plug-in " + in_quotes(entry.first) +
           " is not among the algorithms, so it is not run");
  }
}

}  // namespace bench
