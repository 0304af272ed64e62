#pragma once

#include "apps/json.hpp"
#include "sif/assessment/sif.hpp"

/// The pictures of a case's joint. They take a result, or just its `command`, `units` and `input`,
/// so the page can show them before the case is solved.
namespace weldcrack::apps {

struct NamedDrawing {
  std::string name;
  std::string svg;
};

/// The joint with its governing crack and its sites, and whichever of these it has: the flaw on its
/// own plane, a free path close up, and a girder's section. `places` stands in for the result's.
std::vector<NamedDrawing> model_drawings(const Json& result, const assessment::JointRequest& model,
                                         const Json& places = Json::array());

/// The model that stress_picture() solves. An elliptical flaw, or a crack in a bent joint, lies at
/// one toe only.
assessment::JointRequest pictured_model(const Json& result, assessment::JointRequest model);

struct StressPicture {
  std::string svg;
  double a;        ///< The crack's length in it; 0 without a crack.
  double longest;  ///< The longest crack that could be drawn.
  size_t nodes;    ///< Of its mesh, which tell what another picture would cost.
};

/// Solves the joint with a straight-fronted crack of length `a`, and draws its stress. Unset, `a`
/// is the depth of the case's own crack, or a typical one.
StressPicture stress_picture(const Json& result, const assessment::JointRequest& model,
                             std::optional<double> a = {});

}  // namespace weldcrack::apps
