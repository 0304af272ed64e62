#include "sif/solves/load_shares.hpp"

#include "mesh/joint_traits.hpp"
#include "sif/plane/options.hpp"

namespace weldcrack::assessment {

std::vector<LoadShare> load_shares(const JointRequest& request) {
  const sif::EndLoad load = sif::end_load(request.options);
  if (load.bending == 0 || mesh::can_bend(request.joint)) return {{request}};
  JointRequest pulled = request;
  pulled.options.bending_ratio = 0;
  JointRequest bent = pulled;
  bent.options.load = sif::Load::bending;
  if (!mesh::is_root(bent.joint)) {
    bent.joint.back_face = mesh::BackFace::free;
    if (mesh::is_cruciform(bent.joint)) bent.joint.toe_cracks = mesh::ToeCracks::one;
    sif::require_bendable(bent.joint, request.options);
  }
  if (load.tension == 0) return {{bent}};
  return {{pulled}, {bent, load.bending}};
}

}  // namespace weldcrack::assessment
