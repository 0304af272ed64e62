#pragma once

#include <string>

#include "apps/input/line_reader.hpp"
#include "apps/input/settings.hpp"
#include "mesh/joint.hpp"

/// The papers' own tables, built into the program, and the joints that they describe.
namespace weldcrack::apps {

/// By its name in data/, without the ending.
Source published_file(const std::string& name);
Json published_rows(const std::string& name);

/// Settings from an object of numbers, words and lists, on top of others.
Settings with(Settings base, const Json& changes);

/// The joint that settings describe, for a drawing.
mesh::Joint joint_of(const Settings& settings);

/// A row with Frank's Tp_in, Tc_in, W_in, H_in, Hc_in and perhaps penetration_percent.
Settings frank_joint(const Json& row, const std::string& joint, const std::string& crack);

/// A row of Albrecht and Fisher's Table 1.
Settings albrecht_fisher_joint(const Json& row);

/// NCHRP 147's attachment of this length in inches: 1/4 in thick, on a held 3/8 in flange.
Settings nchrp_attachment(double length);

}  // namespace weldcrack::apps
