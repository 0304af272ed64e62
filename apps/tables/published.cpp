#include "apps/tables/published.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "apps/commands/requests.hpp"
#include "apps/input/records.hpp"

namespace weldcrack::apps {

Source published_file(const std::string& name) {
  static const std::map<std::string, std::string> files{
#include "published_data.inc"
  };
  return Source::memory(name, files.at(name + ".csv"));
}

Json published_rows(const std::string& name) {
  LineReader lines(published_file(name));
  std::vector<std::string> names;
  read_record(lines, ',', names);
  Json rows = Json::array();
  for (std::vector<std::string> cells; read_record(lines, ',', cells);) {
    Json& row = rows.emplace_back(Json::object());
    for (size_t i = 0; i < names.size(); ++i) {
      const auto number = parse_quantity(cells.at(i));
      row[names[i]] = number && number->unit.empty() ? Json(number->value)
                      : cells[i].empty()             ? Json()
                                                     : Json(cells[i]);
    }
  }
  return rows;
}

Settings with(Settings base, const Json& changes) {
  for (const auto& [name, value] : changes.items()) {
    base[name] = {value.is_string() ? value.get<std::string>()
                  : value.is_array()
                      ? fmt::format("{}", fmt::join(value.get<std::vector<double>>(), ";"))
                      : exact_text(value.get<double>())};
  }
  return base;
}

mesh::Joint joint_of(const Settings& settings) {
  Case input("sif", settings);
  return read_joint(input).joint;
}

Settings frank_joint(const Json& row, const std::string& joint, const std::string& crack) {
  return with({}, {{"units", "in"},
                   {"joint", joint},
                   {"crack", crack},
                   {"thickness", row.at("Tp_in")},
                   {"attachment-thickness", row.at("Tc_in")},
                   {"attachment-length", row.at("Hc_in")},
                   {"leg-main", row.at("W_in")},
                   {"leg-attachment", row.at("H_in")},
                   {"penetration-percent", row.value("penetration_percent", 0.0)}});
}

Settings albrecht_fisher_joint(const Json& row) {
  return with({}, {{"units", "in"},
                   {"joint", "stiffener"},
                   {"thickness", row.at("thickness_in")},
                   {"attachment-thickness", row.at("stiffener_in")},
                   {"leg", row.at("leg_in")},
                   {"back-face", row.at("back_face")}});
}

Settings nchrp_attachment(double length) {
  return with({}, {{"units", "in"},
                   {"joint", "cover-plate"},
                   {"thickness", 0.375},
                   {"attachment-thickness", 0.25},
                   {"attachment-length", length},
                   {"leg", 0.25},
                   {"back-face", "held"}});
}

}  // namespace weldcrack::apps
