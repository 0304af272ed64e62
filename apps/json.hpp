#pragma once

#include <limits>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

namespace weldcrack::apps {

/// Every result is one of these; tables, CSV and reports are views of it.
using Json = nlohmann::ordered_json;

constexpr int format_version = 1;
constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

inline std::string json_text(const Json& value, int indent = -1) {
  return value.dump(indent, ' ', false, Json::error_handler_t::replace);
}

/// A field as a number: NaN if it is missing or null.
inline double number_in(const Json& object, std::string_view name) {
  const auto field = object.find(name);
  return field != object.end() && field->is_number() ? field->get<double>() : not_a_number;
}

/// One field of each object in a list.
inline std::vector<double> column_of(const Json& rows, std::string_view name) {
  std::vector<double> values;
  for (const Json& row : rows) values.push_back(number_in(row, name));
  return values;
}

template <class Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

}  // namespace weldcrack::apps
