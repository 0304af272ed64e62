// Times weldcrack beside CalculiX, in one run. Arguments choose among curve, sweep, scale, fit,
// life, shapes, surface, flaws, risk, sites, start, tables and large. Four slow checks run only
// when named: solid, of the surface crack on fine solid meshes; edges, of `width` on solids with
// free edges; joints, of 10,000 random joints; and paths, of the free paths in 1,000.

#include <fmt/format.h>
#include <sched.h>

#include <array>
#include <filesystem>
#include <fstream>
#include <numbers>
#include <random>

#include "apps/heap.hpp"
#include "core/phase_clock.hpp"
#include "sif/assessment/surface.hpp"
#include "sif/k_curve.hpp"
#include "sif/life/life.hpp"
#include "tests/bench/calculix.hpp"
#include "tests/bench/edge_check.hpp"
#include "tests/bench/library_job.hpp"
#include "tests/bench/process_cost.hpp"
#include "tests/bench/sizes.hpp"
#include "tests/bench/solid_calculix.hpp"
#include "tests/bench/timing.hpp"

namespace weldcrack::bench {
namespace {

const std::vector<double> lengths{0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2,
                                  0.3,   0.4,   0.5,  0.6,  0.7,  0.8};

const std::string stiffener = " --joint stiffener --thickness 20 --leg 8";
/// These leave a stiffener one site, so that one model is timed.
const std::string one_site = " --back-face free --path straight";
const std::string steel =
    " --max-stress 150 --yield-stress 355 --tensile-strength 510 --charpy 100 --yield-plateau no";

/// Frank's LT-11, which his Table 8 has at two penetrations.
mesh::Joint lt11(double penetration) {
  return {mesh::JointType::cruciform_lc,
          mesh::CrackType::toe,
          0.662,
          0.662,
          2,
          0.569,
          0.569,
          penetration};
}

std::string lt11_flags(double penetration) {
  return fmt::format(
      "--units in --joint cruciform-lc --thickness 0.662 --attachment-length 2 "
      "--penetration-percent {}",
      penetration);
}

/// Seconds per case, over distinct joints whose legs range from 0.7 to 1.4 times LT-11's.
Cost sweep_cost(double penetration, int cases, int jobs, const char* accuracy = "normal") {
  use_cores(jobs);
  std::filesystem::remove("k.csv");
  Cost cost =
      cost_of(fmt::format("sweep sif {} --vary leg=0.4:0.8:{} --jobs {} --accuracy {} --out k.csv",
                          lt11_flags(penetration), cases, jobs, accuracy));
  cost.seconds /= cases;
  return cost;
}

/// Seconds per case, over joints that lie too far apart to share a standard shape.
double scattered_sweep_seconds(double penetration) {
  constexpr int cases = 200;
  std::ofstream list("scattered.csv");
  list << "leg-main,leg-attachment,attachment-thickness\n";
  for (int i = 0; i < cases; ++i) {
    const auto size = [](int step) { return 0.569 * std::pow(1.11, step % 6 - 3); };
    list << fmt::format("{},{},{}\n", size(i), size(i / 6), size(i / 36));
  }
  list.close();
  use_cores(1);
  return cost_of("sweep sif --cases scattered.csv --overwrite --out k.csv " +
                 lt11_flags(penetration))
             .seconds /
         cases;
}

void time_curve(double penetration, double calculix) {
  constexpr int runs = 51;
  sif::k_curve(lt11(penetration));  // This makes the mesh, which the timed runs share.
  PhaseClock::reset();
  const double total = median_seconds(1,
                                      [&] {
                                        for (int run = 0; run < runs; ++run)
                                          sif::k_curve(lt11(penetration));
                                      }) /
                       runs;
  fmt::print("  one curve, in the process   {:7.1f} ms  {:4.0f} times faster\n", 1e3 * total,
             calculix / total);
  const std::array names{"fitting the mesh", "finding its analysis", "assembly", "factorisation"};
  double rest = total;
  for (size_t phase = 0; phase < names.size(); ++phase) {
    const double seconds = PhaseClock::total(static_cast<Phase>(phase)).seconds / runs;
    fmt::print("    {:26}{:7.1f} ms\n", names[phase], 1e3 * seconds);
    rest -= seconds;
  }
  fmt::print("    {:26}{:7.1f} ms\n", "solves, K and its error", 1e3 * rest);
  const Cost whole = cost_of("sif --leg 0.569 " + lt11_flags(penetration), 21);
  fmt::print("  one curve, whole process    {:7.1f} ms  {:4.0f} times faster  {:.0f} MB\n",
             1e3 * whole.seconds, calculix / whole.seconds, whole.megabytes);
}

void time_free_path(double penetration, double calculix) {
  const double within =
      median_seconds(7, [&] { sif::k_curve(lt11(penetration), {.path = sif::Path::free}); });
  const double whole = cost_of("sif --path free --leg 0.569 " + lt11_flags(penetration), 7).seconds;
  fmt::print("  a free path with its curve  {:7.1f} ms  {:4.1f} times faster\n", 1e3 * within,
             calculix / within);
  fmt::print("  the same, whole process     {:7.1f} ms  {:4.1f} times faster\n", 1e3 * whole,
             calculix / whole);
}

void time_sweeps(double penetration) {
  // The runs take turns, so that a drift in the machine's speed falls on all alike.
  std::array<std::vector<double>, 5> seconds;
  for (int round = 0; round < 5; ++round) {
    use_cores(1);
    seconds[0].push_back(run_calculix(lt11(penetration), lengths).seconds);
    seconds[1].push_back(sweep_cost(penetration, 500, 1).seconds);
    seconds[2].push_back(sweep_cost(penetration, 40, 1, "finest").seconds);
    seconds[3].push_back(sweep_cost(penetration, 500, 2).seconds);
    seconds[4].push_back(scattered_sweep_seconds(penetration));
  }
  const double calculix = median(seconds[0]);
  const double one = median(seconds[1]);
  fmt::print("  CalculiX, between sweeps    {:7.1f} ms\n", 1e3 * calculix);
  fmt::print("  a joint in a sweep of 500   {:7.1f} ms  {:4.0f} times faster\n", 1e3 * one,
             calculix / one);
  fmt::print("  the same on two workers     {:7.1f} ms  {:.2f} times one\n",
             1e3 * median(seconds[3]), one / median(seconds[3]));
  fmt::print("  200 of unlike shapes        {:7.1f} ms  {:4.0f} times faster\n",
             1e3 * median(seconds[4]), calculix / median(seconds[4]));
  fmt::print("  accuracy = finest, of 40    {:7.1f} ms  {:4.0f} times faster\n",
             1e3 * median(seconds[2]), calculix / median(seconds[2]));
}

void beside_calculix(bool with_sweeps) {
  for (const double penetration : {100.0, 5.9}) {
    use_cores(1);
    const CalculixRun calculix = run_calculix(lt11(penetration), lengths);
    fmt::print(
        "LT-11 at {}% penetration, on one core\n  CalculiX, 13 meshes         {:7.1f} ms  up to {} "
        "unknowns, K within {:.2f}%\n",
        penetration, 1e3 * calculix.seconds, calculix.most_unknowns, 100 * calculix.worst_error);
    time_curve(penetration, calculix.seconds);
    time_free_path(penetration, calculix.seconds);
    if (with_sweeps) time_sweeps(penetration);
  }
}

void time_starts() {
  use_cores(1);
  std::ofstream("table.csv") << "a,Y\n0.1,1.1\n10,1.2\n";
  std::ofstream("tests.csv") << "range,cycles\n100,2e6\n150,6e5\n200,2e5\n";
  cost_of("sweep sif --joint plate --vary thickness=10,20 --shard 1/1 --out shard.csv");
  fmt::print("Commands that mesh nothing, as whole processes\n");
  for (const std::string command :
       {"--version", "life --help", "sn tests.csv", "merge shard.csv --out merged.csv --overwrite",
        "life --k-table table.csv --initial-depth 0.2 --stress-range 80",
        "sif --joint stiffener --thickness 20 --leg 800"}) {
    fmt::print("  {:5.1f} ms  {}\n",
               1e3 * cost_of(command, 41, command.ends_with("800") ? 2 : 0).seconds, command);
  }
}

void time_tables() {
  use_cores(2);
  fmt::print("tables, on two cores: {:.1f} s\n", cost_of("tables", 3).seconds);
}

void time_scaling() {
  for (const int cases : {1000, 10000}) {
    const Cost cost = sweep_cost(100, cases, 2);
    fmt::print("A sweep of {:5} on two workers: {:.1f} ms a case, {:.0f} MB\n", cases,
               1e3 * cost.seconds, cost.megabytes);
  }
}

void time_fits() {
  use_cores(CPU_SETSIZE);
  for (const char* family : {"--joint stiffener",
                             "--joint cruciform-lc --crack root --at "
                             "0.1,0.15,0.2,0.25,0.3,0.35,0.4,0.45,0.5,0.55,0.6,0.65,0.7"}) {
    fmt::print("A formula of λ for {:.33}\n", family);
    for (const int joints : {128, 1280}) {
      const double sweep =
          cost_of(fmt::format(
                      "sweep sif {} --thickness 20 --vary leg-main=5:20 --vary weld-angle=30:60 "
                      "--vary attachment-thickness=10:40 --fill {} --overwrite --out k.csv",
                      family, joints))
              .seconds;
      const double fit = cost_of("fit k.csv --of lambda", 3).seconds;
      fmt::print("  {:4} joints: swept in {:5.2f} s, fitted in {:4.2f} s, {:.2f} times as long\n",
                 joints, sweep, fit, fit / sweep);
    }
  }
}

void time_lives() {
  use_cores(1);
  const life::Crack crack{sif::k_function(sif::k_curve(lt11(100))), 0.003, 0.25};
  for (const int count : {1, 1000, 10000}) {
    std::vector<life::Level> levels(count);
    for (int i = 0; i < count; ++i) levels[i] = {20 - 18.0 * i / count};
    const double seconds =
        median_seconds(101, [&] { life::grow(crack, {{{3.6e-10, 3}}, 1.8}, levels); });
    fmt::print("A life on an existing curve, {:5} stress ranges: {:.3f} ms\n", count,
               1e3 * seconds);
  }
  for (const int points : {1'000'000, 10'000'000}) {
    std::mt19937 engine(1);
    std::normal_distribution<double> stress(10, 4);
    std::ofstream file("history.csv");
    file << "time,stress\n";
    for (int i = 0; i < points; ++i)
      file << fmt::format("{:.2f},{:.3f}\n", i / 100.0, stress(engine));
    file.close();
    const Cost cost = cost_of(
        "life --leg 0.569 --initial-depth 0.003 --law bs7910-mean --history history.csv "
        "--toe-cracks all --path straight " +
            lt11_flags(100),
        3);
    fmt::print("A history of {:8} points with times, whole process: {:.2f} s, {:.0f} MB\n", points,
               cost.seconds, cost.megabytes);
  }
}

void time_shapes() {
  use_cores(1);
  fmt::print("Other sections, on one core\n");
  for (const auto& [name, joint] :
       {std::pair{"cruciform-nlc", "--joint cruciform-nlc --vary leg=6:12:200"},
        {"the same, one toe", "--joint cruciform-nlc --toe-cracks one --vary leg=6:12:200"},
        {"butt", "--joint butt --cap-height 2 --vary cap-width=16:24:200"},
        {"tee", "--joint tee --vary leg=6:12:200"}}) {
    const Cost cost =
        cost_of(fmt::format("sweep sif --thickness 16 {} --jobs 1 --overwrite --out k.csv", joint));
    fmt::print("  {:28}{:7.1f} ms a joint in a sweep\n", name, 1e3 * cost.seconds / 200);
  }
  for (const int count : {2000, 20000}) {
    std::ofstream scan("scan.csv");
    std::ofstream hole("hole.csv");
    scan << "x,y\n";
    hole << "x,y,edge,loop\n-150,-50,,1\n150,-50,load,1\n150,50,,1\n-150,50,load,1\n";
    std::mt19937 engine(1);
    std::normal_distribution<double> noise(0, 0.005);
    for (int i = 0; i < count; ++i) {
      const double x = 18.0 * i / count - 8;
      const double turn = 2 * std::numbers::pi * i / count;
      scan << fmt::format("{:.4f},{:.4f}\n", x, (std::hypot(x, 0.4) - x) / 2 + noise(engine));
      hole << fmt::format("{:.6f},{:.6f},,2\n", 20 * std::sin(turn), 10 * std::cos(turn));
    }
    scan.close();
    hole.close();
    fmt::print(
        "  {:5} points: a profile {:.0f} ms, an outline {:.0f} ms, as whole processes\n", count,
        1e3 * cost_of("sif --joint stiffener --thickness 16 --leg 8 --profile scan.csv", 5).seconds,
        1e3 * cost_of("sif --outline hole.csv --crack-start 0,10 --crack-direction 90", 5).seconds);
  }
}

/// The means that a SolidRun holds, by a surface solve at accuracy = fine.
SolidRun surface_means(const CrackedStiffener& joint, bool bending) {
  assessment::SurfaceRequest request = request_for(joint, bending);
  request.options.accuracy = sif::Accuracy::fine;
  const assessment::SurfaceCrack crack = assessment::surface_k(request).cracks[0];
  double square = 0;
  double weights = 0;
  for (const assessment::FrontPoint& point : crack.front) {
    const double weight =
        (point.phi == 90 ? 0.5 : 1) * std::pow(std::sin(point.phi * std::numbers::pi / 180), 10);
    square += weight * point.k * point.k;
    weights += weight;
  }
  return {0, 0, crack.y_depth, crack.y_length,
          std::sqrt(square / weights / (std::numbers::pi * joint.a))};
}

/// Prints one solid mesh's distance from the surface solve. Gives its time if both means are within
/// 1%.
std::optional<double> try_solid(const CrackedStiffener& joint, bool bending, double size,
                                double growth) {
  const SolidRun ours = surface_means(joint, bending);
  const SolidRun solid = run_solid(joint, solid_mesh(joint, size, growth), bending);
  const std::array off{solid.y_depth / ours.y_depth - 1, solid.y_length / ours.y_length - 1,
                       solid.y_deep_part / ours.y_deep_part - 1};
  fmt::print(
      "  CalculiX, {:6} unknowns   {:7.0f} ms  K off by {:+.2f}% for depth, {:+.2f}% for length, "
      "{:+.2f}% in the deepest part\n",
      solid.unknowns, 1e3 * solid.seconds, 100 * off[0], 100 * off[1], 100 * off[2]);
  const bool enough = std::ranges::all_of(off, [](double share) { return std::abs(share) < 0.01; });
  return enough ? std::optional(solid.seconds) : std::nullopt;
}

void time_surface() {
  use_cores(CPU_SETSIZE);
  fmt::print("A surface crack at a stiffener, a/T = 0.2 and a/c = 0.62, on every core\n");
  std::optional<double> calculix;
  for (double growth = 0.9; !calculix && growth > 0.2; growth *= 0.88)
    calculix = try_solid({}, false, 0.2 * growth * growth, growth);
  const std::string joint =
      " --joint stiffener --thickness 20 --attachment-thickness 10 --leg 8 --penetration-percent "
      "100" +
      one_site;
  for (const auto& [name, command] :
       {std::pair{"one crack", "sif --method surface --aspect 0.62 --crack-depths 4"},
        {"25 cracks", "sif --method surface --aspect 0.62"},
        {"a life, basis = mean", "life --basis mean --stress-range 100"},
        {"a life, one crack alone",
         "life --k-model surface --law jcss-mean --initial-depth 0.15 --aspect 0.62 --stress-range "
         "100"}}) {
    const Cost cost = cost_of(command + joint, 11);
    fmt::print("  {:28}{:7.0f} ms  {:4.1f} times faster  {:.0f} MB\n", name, 1e3 * cost.seconds,
               calculix.value_or(std::nan("")) / cost.seconds, cost.megabytes);
  }
}

void time_decisions() {
  use_cores(CPU_SETSIZE);
  const std::string joint = stiffener + one_site;
  fmt::print("A stiffener's surface crack, on every core\n  {:52}{:5.2f} s\n", "assess",
             cost_of("assess --initial-depth 3 --aspect 0.3" + joint + steel, 5).seconds);
  for (const bool on_line : {false, true}) {
    for (const int samples : {100, 100'000, 1'000'000}) {
      const Cost cost =
          cost_of(fmt::format("risk --scatter jcss --stress-range 80 --samples {}{}{}", samples,
                              joint, on_line ? steel : ""));
      fmt::print("  risk, {:7} lives{:32}{:5.2f} s  {:.0f} MB\n", samples,
                 on_line ? ", ending on the assessment line" : "", cost.seconds, cost.megabytes);
    }
  }
}

/// Each job is timed beside its yardstick, in turns, so that a drift in the machine's speed falls
/// on both.
void time_flaws() {
  use_cores(CPU_SETSIZE);
  const std::string joint = stiffener + one_site;
  const std::string flaw = " --flaw-height 3 --flaw-length 20";
  const std::string loading = " --stress-range 60 --law bs7910-design";
  const std::string stages = " --ligament 4 --width 400 --breakthrough continue";
  const std::string life = "life" + flaw + loading;
  const std::string verdict = "assess" + flaw + steel;
  const std::string chart = verdict + " --tolerable yes";
  const std::string lasting = chart + loading + " --target-cycles 1e6";
  const std::string buried = " --ligament 4";
  fmt::print("Flaws at a stiffener, as whole processes on every core\n");
  const std::vector<std::array<std::string, 3>> jobs{
      {"a buried flaw's whole life, over a surface life", life + stages, life},
      {"the same, both on the line", life + stages + steel, life + steel},
      {"a chart, over a verdict", chart, verdict},
      {"the same, both buried", chart + buried, verdict + buried},
      {"a chart with target-cycles, over a verdict", lasting, verdict},
      {"the same, both buried", lasting + buried, verdict + buried}};
  for (const auto& [name, job, yardstick] : jobs) {
    std::array<std::vector<double>, 2> seconds;
    for (int round = 0; round < 7; ++round) {
      seconds[0].push_back(cost_of(job + joint).seconds);
      seconds[1].push_back(cost_of(yardstick + joint).seconds);
    }
    fmt::print("  {:50}{:5.2f} s over {:4.2f} s  {:.1f} times\n", name, median(seconds[0]),
               median(seconds[1]), median(seconds[0]) / median(seconds[1]));
  }
}

/// A question that leaves its choices open, beside the same question for each of its sites in turn.
void time_sites() {
  use_cores(CPU_SETSIZE);
  const std::string cruciform = " --joint cruciform-nlc --thickness 20 --leg 8";
  const std::string straight_front = "life --initial-depth 0.2 --stress-range 60 --law barsom";
  const std::string basis = "life --basis design --stress-range 80";
  const std::array supports{" --back-face free", " --back-face held"};
  const std::array toe_cracks{" --toe-cracks one", " --toe-cracks all"};
  fmt::print("Open choices, as whole processes on every core\n");
  for (const auto& [name, job, choices] :
       {std::tuple{"a stiffener's life, straight front", straight_front + stiffener, supports},
        {"the same by a basis", basis + stiffener, supports},
        {"its verdict on a surface flaw",
         fmt::format("assess --flaw-height 3 --flaw-length 20{}{}", steel, stiffener), supports},
        {"its risk", "risk --scatter jcss --stress-range 80" + stiffener, supports},
        {"a cruciform joint's life, straight front", straight_front + cruciform, toe_cracks}}) {
    double first = 0;
    double sum = 0;
    for (const char* choice : choices) {
      for (const char* path : {" --path straight", " --path free"}) {
        const double seconds = cost_of(fmt::format("{}{}{}", job, choice, path), 3).seconds;
        if (sum == 0) first = seconds;
        sum += seconds;
      }
    }
    const double open = cost_of(job, 3).seconds;
    fmt::print("  {:42}{:5.2f} s  {:4.1f} times one straight site, {:.2f} of all four in turn\n",
               name, open, open / first, open / sum);
  }
}

void check_on_solids() {
  use_cores(CPU_SETSIZE);
  fmt::print("A semicircle at a stiffener, a/T = 0.2, in bending\n");
  for (const double growth : {0.5, 0.35, 0.25})
    try_solid({.c = 0.2}, true, 0.2 * growth * growth, growth);
}

void run(const std::vector<std::string>& parts) {
  const auto wanted = [&](const char* part) {
    return parts.empty() || std::ranges::count(parts, part) > 0;
  };
  if (wanted("curve") || wanted("sweep")) beside_calculix(wanted("sweep"));
  if (wanted("start")) time_starts();
  if (wanted("tables")) time_tables();
  if (wanted("scale")) time_scaling();
  if (wanted("fit")) time_fits();
  if (wanted("life")) time_lives();
  if (wanted("surface")) time_surface();
  if (wanted("flaws")) time_flaws();
  if (wanted("risk")) time_decisions();
  if (wanted("sites")) time_sites();
  if (wanted("shapes")) time_shapes();
  if (wanted("large")) time_large_models();
  if (std::ranges::count(parts, "joints") > 0) solve_random_joints(10'000);
  if (std::ranges::count(parts, "paths") > 0) follow_random_paths(1000);
  if (std::ranges::count(parts, "edges") > 0) check_free_edges();
  if (std::ranges::count(parts, "solid") > 0) check_on_solids();
}

}  // namespace
}  // namespace weldcrack::bench

int main(int argc, char** argv) {
  namespace fs = std::filesystem;
  std::setvbuf(stdout, nullptr, _IOLBF, 0);
  weldcrack::apps::prepare_heap();
  try {
    if (argc > 2 && std::string_view(argv[1]) == "job") {
      weldcrack::bench::time_library_job(std::vector<std::string>(argv + 2, argv + argc));
      return 0;
    }
    std::string folder = fs::temp_directory_path() / "weldcrack-bench-XXXXXX";
    if (mkdtemp(folder.data()) == nullptr) throw std::runtime_error("no scratch folder");
    fs::current_path(folder);
    weldcrack::bench::run({argv + 1, argv + argc});
    fs::remove_all(folder);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "error: %s\n", error.what());
    return 1;
  }
}
