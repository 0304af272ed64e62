// A K curve and a life from the installed library, in mm and MPa.
//
//   cmake -S examples/library -B toe_life && cmake --build toe_life && toe_life/toe_life

#include <cstdio>
#include <weldcrack/sif/k_curve.hpp>
#include <weldcrack/sif/life/life.hpp>

int main() {
  using namespace weldcrack;
  const mesh::Joint joint{.type = mesh::JointType::cruciform_nlc,
                          .thickness = 12,
                          .attachment_thickness = 10,
                          .attachment_length = 50,
                          .leg_main = 8,
                          .leg_attachment = 8};
  const sif::KCurve curve = sif::k_curve(joint);
  for (const sif::KPoint& point : curve.points)
    std::printf("a = %.4f  Y = %.4f\n", point.a, point.y);

  const life::Crack crack{.k = sif::k_function(curve), .initial_depth = 0.1, .final_depth = 4};
  const life::GrowthLaw paris{.stages = {{.c = 3e-13, .m = 3}}};
  std::printf("cycles %.0f\n", life::grow(crack, paris, {{.range = 100}}).cycles.value_or(0));
}
