#pragma once

#include "sif/study/study.hpp"

/// A buried flaw belongs to neither face of its wall. It may open at the far one, and a
/// misalignment may stretch that one.
namespace weldcrack::assessment {

/// Gives each site of a buried flaw its far side, and adds a site for a misalignment's other sense.
void add_far_faces(std::vector<Site>& sites, bool has_residual_profile);

/// Whether it is a buried flaw whose thinner ligament is at the far face.
bool is_nearer_far_face(const AnyFlaw& flaw, const Room& room);

/// The study's residual stress, by the depth below the site's own cracked face.
std::optional<sif::StressProfile> residual_profile_at(const Study& study, const Site& site);

/// Says what becomes of a buried flaw that opens in this state, if it does so at the far face.
void explain_far_face(const BuriedFlaw& buried, const Site& site, const Room& room,
                      Messages& warnings, Messages& notes);

}  // namespace weldcrack::assessment
