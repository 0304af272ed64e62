// A girder's life under a counted history, its stiffener's SCF, and a field for ParaView, in mm and
// MPa.

#include <cstdio>
#include <fstream>
#include <weldcrack/sif/assessment/life.hpp>

int main() {
  using namespace weldcrack;
  const mesh::Joint web{
      .type = mesh::JointType::stiffener, .thickness = 10, .leg_main = 6, .leg_attachment = 6};
  std::printf("hot spot %.3f\n", assessment::stress({{web}}).scf.hot_spot.value_or(0));
  std::ofstream("stiffener.vtu") << assessment::field_file({web}, 0.3, true);

  life::Rainflow rainflow;
  for (const double stress : {0, 90, 20, 120, 10, 70, 0}) rainflow.add(stress);
  const assessment::LifeResult result = assessment::fatigue_life(
      {.joint = web,
       .girder = life::Girder{.depth = 1000,
                              .web_thickness = 10,
                              .flange_width = 250,
                              .flange_thickness = 20,
                              .gap = 50},
       .flaw = {.shape = life::Front::free, .aspect = 0.2, .initial_depth = 0.15},
       .loading = {rainflow.finish(life::Residue::repeat)},
       .law = life::NamedLaw::bs7910_mean,
       .failure = {.yield_stress = 355, .max_stress = 180}});
  for (const std::string& warning : result.warnings)
    std::fprintf(stderr, "warning: %s\n", warning.c_str());
  for (const assessment::StageLife& stage : result.stages)
    std::printf("%5.1f%% %s\n", 100 * stage.share, stage.name.c_str());
  std::printf("cycles %.0f\n", result.cycles.value_or(0));
}
