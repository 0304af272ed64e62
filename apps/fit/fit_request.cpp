#include "apps/fit/fit_request.hpp"

#include "apps/commands/requests.hpp"
#include "apps/results/fields.hpp"
#include "core/digits.hpp"
#include "core/require.hpp"

namespace weldcrack::apps {
namespace {

bool is_length_key(const std::string& name) {
  return require_key(name).dimension == Dimension::length;
}

bool is_varied(const SweptColumn& swept, const std::string& key) {
  return std::ranges::count(swept.varied, key) > 0;
}

/// The record of results that describes the column, and its field there. Both are null for a column
/// that a user has added.
std::pair<const Record*, const Field*> described_column(const SweptColumn& swept) {
  for (const Record* record : result_records(swept.command)) {
    for (const Field& field : record->fields) {
      if (field.sweep_place > 0 &&
          (field.name == swept.name || is_among(swept.name, field.sweep_names)))
        return {record, &field};
    }
  }
  return {};
}

/// The power of the joint's size that the column goes with. Nothing if its size matters otherwise,
/// as it does to a life or a verdict, to a file's shape, and to whatever is read at scf-depth.
std::optional<double> power_of_size(const SweptColumn& swept) {
  const Field* const field = described_column(swept).second;
  if (!has_fields(swept.command) || field == nullptr || swept.name == "at_depth" ||
      swept.name.starts_with("Fg_"))
    return std::nullopt;
  for (const auto& [name, value] : swept.fixed.items()) {
    // Such a length would have to be a variable too, and could not be told from the thickness.
    const bool stays_as_size_varies = is_varied(swept, "thickness") && is_length_key(name) &&
                                      !is_among(name, "crack-depths depths");
    if (require_key(name).kind == Kind::file || stays_as_size_varies) return std::nullopt;
  }
  const bool is_length = field->unit.in_mm == in::length.in_mm || swept.name == "path_length";
  return is_length ? 1 : field->unit.in_mm == in::intensity.in_mm ? 0.5 : 0;
}

/// Whether the column has a value for each point of a curve, even if the sweep asked for only one.
bool has_curves(const SweptColumn& swept) {
  const Record* const record = described_column(swept).first;
  if (record != nullptr && is_among(record->path, "curve path")) return true;
  const bool differs = std::ranges::any_of(swept.cases, [](const SweptColumn::SweptCase& one) {
    return std::ranges::count(one.points, one.points[0].value, &SweptColumn::Point::value) <
           std::ssize(one.points);
  });
  if (differs && std::isnan(swept.cases[0].points[0].along))
    reject("of", shown(swept.name),
           "a case has several values of it; choose one row of each with {}",
           offer_flag("file-rows", "COLUMN=VALUE"));
  return differs;
}

/// A sweep of stress lists depths, and not the w′ that they are shares of.
double w_prime_of(const SweptColumn& swept, const SweptColumn::SweptCase& one) {
  Json input = swept.fixed;
  for (size_t i = 0; i < one.keys.size(); ++i) input[swept.varied[i]] = one.keys[i];
  input["units"] = swept.units.name();
  // The lean does not change w′, and finding it would take solves.
  if (input.value("crack-angle", Json()) == "auto") input.erase("crack-angle");
  Case keys("stress", settings_of(input));
  return mesh::reference_length(read_joint(keys).joint);
}

}  // namespace

SweptSamples samples_of(const SweptColumn& swept) {
  const std::optional<double> power = power_of_size(swept);
  const double fixed_thickness = number_in(swept.fixed, "thickness");
  const size_t thickness_at = std::ranges::find(swept.varied, "thickness") - swept.varied.begin();
  const bool has_thickness = is_varied(swept, "thickness") || !std::isnan(fixed_thickness);
  if (power && !has_thickness)
    throw MissingKey("thickness",
                     "the sweep's record, its .json file, is not beside it. Run the sweep's "
                     "command again to restore that, or give the thickness");
  SweptSamples result{{swept.name,
                       swept.units,
                       swept.command,
                       swept.has_record ? swept.fixed : Json(),
                       power.has_value(),
                       power.value_or(0),
                       {}},
                      {},
                      {}};
  formula::FitRequest& request = result.request;
  request.has_curves = has_curves(swept);
  const bool takes_thickness = has_thickness && !power;
  if (takes_thickness) request.variables.push_back({"thickness"});
  for (const std::string& key : swept.varied) {
    if (key != "thickness") request.variables.push_back({key, power && is_length_key(key)});
  }
  if (swept.varied.empty() || request.variables.empty())
    throw InputError("the sweep varies nothing that this column could depend on");
  if (request.has_curves)
    request.variables.push_back({swept.command == "risk" ? "cycles" : formula::crack_share});

  for (const SweptColumn::SweptCase& one : swept.cases) {
    const double thickness =
        thickness_at < one.keys.size() ? one.keys[thickness_at] : fixed_thickness;
    std::vector<double> values;
    if (takes_thickness) values.push_back(thickness);
    for (size_t i = 0; i < one.keys.size(); ++i) {
      if (i == thickness_at) continue;
      const bool is_divided = request.variables[values.size()].over_thickness;
      values.push_back(tidied(one.keys[i] / (is_divided ? thickness : 1)));
    }
    const double scale = power ? std::pow(thickness, *power) : 1;
    const double w = request.has_curves && swept.command == "stress" ? w_prime_of(swept, one) : 1;
    for (const auto& [along, value] : one.points) {
      request.samples.push_back({values, value / scale});
      result.scales.push_back(scale);
      if (!request.has_curves) break;
      request.samples.back().variables.push_back(w == 1 ? along : to_digits(along / w, 9));
    }
  }
  return result;
}

}  // namespace weldcrack::apps
