#include "apps/input/choices.hpp"
#include "apps/input/keys.hpp"
#include "mesh/joints/kinds.hpp"

namespace weldcrack::apps {
namespace {

using enum Dimension;
using enum Sign;

/// The names in a list of choices or of joints, between spaces.
std::string names(const auto& list) {
  std::string text;
  for (const auto& item : list) text.append(text.empty() ? "" : " ").append(item.name);
  return text;
}

/// The built-in joints with this kind of weld. A girder's is its stiffener's.
std::string joints_with(mesh::Weld weld) {
  std::string text = weld == mesh::Weld::fillet ? "girder " : "";
  for (const mesh::JointKind& kind : mesh::joint_kinds()) {
    if (kind.weld == weld && kind.type != mesh::JointType::outline) text.append(kind.name) += ' ';
  }
  return text;
}

class KeyTable {
 public:
  KeyTable() {
    add_joint();
    add_as_built();
    add_solution();
    add_results();
    add_growth();
    add_failure();
    add_loading();
    add_girder();
    add_risk();
    add_tests();
  }
  std::vector<Key> keys;

 private:
  void group(const char* name, const char* commands, const std::string& joints = "") {
    joints_ = joints;
    group_ = name;
    commands_ = commands;
  }
  void add(Kind kind, const char* name, Dimension dimension, Sign sign, const char* fallback,
           const char* help) {
    keys.push_back(
        {name, group_, commands_, kind, dimension, sign, {}, fallback, help, false, joints_});
  }
  void number(const char* name, Dimension dimension, Sign sign, const char* fallback,
              const char* help) {
    add(Kind::number, name, dimension, sign, fallback, help);
  }
  void choice(const char* name, const std::string& words, const char* fallback, const char* help) {
    add(Kind::choice, name, none, any, fallback, help);
    keys.back().choices = split(words, ' ');
  }
  void items(const char* name, const char* help) {
    add(Kind::text, name, none, any, "", help);
    keys.back().repeats = true;
  }
  void only_for(const char* commands) { keys.back().commands = commands; }
  /// The keys that follow, to the end of their group, can describe only these joints.
  void for_joints(const std::string& joints) { joints_ = joints; }
  /// The last key alone can describe only these joints.
  void only_on(const std::string& joints) { keys.back().joints = joints; }
  /// The page shows the last key unfolded, by default for all of its commands. See Key::asked_by.
  void asked(const char* by = nullptr, const char* with = "") {
    keys.back().asked_by = by == nullptr ? keys.back().commands : by;
    keys.back().asked_with = with;
  }
  /// The page asks for the last key, and starts a new joint with this size.
  void sample(const char* millimetres) {
    asked();
    keys.back().sample = millimetres;
  }
  void file(const char* name, const char* help, const char* own_keys = "") {
    add(Kind::file, name, none, any, "", help);
    keys.back().owns = own_keys;
  }

  void add_joint() {
    group("Input", "sif stress life assess risk sn fit");
    choice("units", "mm in", "mm", "mm, MPa and MPa√mm, or in, ksi and ksi√in");
    asked();
    choice("decimal", "auto point comma", "auto",
           "The decimal mark, for an ambiguous number such as 1,250");
    group("Files", "sif stress life assess risk sn fit");
    add(Kind::text, "sheet", none, any, "(the only one with numbers)",
        "A workbook's sheet, by name or number; for several, history=A; k-table=B");
    items("file-columns",
          "NAME=COLUMN, by heading or number; in a drawing, KIND=LAYER. Among several files, name "
          "the file first: 'spectrum: range=2, count=3'");
    items("file-unit",
          "The unit of a file's numbers, whatever the file says: 'outline: mm'. With default mm or "
          "default in, only for numbers that have no unit");
    items("file-rows",
          "COLUMN=VALUE, COLUMN!=VALUE, lines such as 5-90 or not 17, every 4, all, or visible: "
          "'history: gauge=SG1'");
    group("Joint", "sif stress life assess risk");
    choice("joint", names(mesh::joint_kinds()) + " girder", "",
           "The kind of joint; girder is for life and risk only");
    choice("crack", names(choices<mesh::CrackType>) + " both through",
           "(the worst place; toe for sif and stress; edge in a plate)",
           "Where the crack lies. both is every place, and through cuts the whole wall; neither is "
           "for sif or stress");
    asked(nullptr, "joint=cruciform-lc joint=butt joint=tee joint=plate");
    for_joints(welds_ + joints_with(mesh::Weld::none));
    number("thickness", length, positive, "",
           "Tp: the main plate's thickness, a plain plate's width, or a girder's web thickness");
    sample("20");
    for_joints(fillets_);
    number("attachment-thickness", length, positive, "(thickness)",
           "Tc: the thickness of the attachment, the cover plate, or a tee's base");
    asked();
    number("attachment-length", length, positive,
           "(3 thicknesses or 2 legs; cover plate 30 thicknesses)",
           "Hc, from the plate's surface to the attachment's end or a tee's clamps; a cover "
           "plate's whole length");
    asked(nullptr, "joint=cover-plate joint=tee");
    number("leg", length, positive, "", "Both legs of the weld");
    sample("8");
    number("leg-main", length, positive, "(leg)", "The leg on the main plate, W");
    number("leg-attachment", length, positive, "(leg)", "The leg on the attachment, H");
    number("throat", length, positive, "", "A fillet's throat, in place of its legs");
    number("weld-angle", angle, positive, "(45)",
           "The angle of the weld's face at the toe; give it with throat or the leg on the main "
           "plate");
    for_joints(joints_with(mesh::Weld::butt));
    number("cap-width", length, positive, "", "The width of a butt weld's cap, from toe to toe");
    sample("24");
    number("cap-height", length, positive, "", "The cap's height above the plate");
    sample("2.5");
    number("back-cap-width", length, positive, "(a flat back)",
           "The width of a cap on the back face");
    number("back-cap-height", length, positive, "(a flat back)",
           "The back cap's height below the plate");
    for_joints(welds_);
    number("penetration-percent", percent, any, "(0; 100 in a butt weld)",
           "The fused share of the abutting face, up to 100");
    asked(nullptr, "joint=cruciform-lc joint=butt joint=tee");
    number("crack-angle", angle, any, "(13 in a cruciform joint; else, or with ligament, 0)",
           "A toe crack's lean under the weld, -45 to 60, or auto for the most severe");
    keys.back().choices = {"auto"};
    for_joints("");
    choice("path", names(choices<sif::Path>), "(the worse; straight for sif)",
           "free lets a straight-fronted crack turn as a real one does");
    only_for("sif life assess risk");
    number("free-from", length, not_negative, "(a root's unfused length, else 0)",
           "The length of the straight notch or gap that a free path starts from");
    only_for("sif life assess risk");
    number("toe-radius", length, not_negative, "0", "The radius of the weld's toe; 0 is sharp");
    only_on(welds_);
    asked("stress");
    choice("back-face", names(choices<mesh::BackFace>),
           "(the worse; free for sif, stress, a plate and a girder)",
           "held stops the plate from bending, as a web does under a flange");
    only_on("stiffener cover-plate plate girder");
    asked(nullptr, "joint=stiffener joint=cover-plate");
    choice("toe-cracks", names(choices<mesh::ToeCracks>), "(the worse; all for sif and stress)",
           "Four equal toe cracks in a cruciform joint, or a single one");
    only_on("cruciform-lc cruciform-nlc");
  }

  void add_as_built() {
    group("As built", "sif stress life assess risk", welds_);
    number("undercut", length, not_negative, "(none)",
           "The depth of a groove at the toe. Without toe-radius it is sharp; for sif and stress, "
           "as round as it is deep");
    file("profile", "A table of measured x and y over the weld, in place of its ideal toe and face",
         "plate-end smoothing");
    number("smoothing", length, positive, "(0.25 to 1 mm, by the toe's size)",
           "The length that a profile is smoothed over");
    choice("plate-end", names(choices<mesh::PlateEnd>), "(the more level end)",
           "Whether a profile's first or last point lies on the plate");
    for_joints("");
    number("misalignment", length, not_negative, "(none)",
           "The offset between the two plates; it adds bending");
    number("misalignment-angle", angle, not_negative, "(none)", "The angle between the two plates");
    add(Kind::list, "spans", length, positive, "(equal)",
        "The distances from a misaligned joint to its supports: one value, or one for each side");
    choice("span-ends", "pinned fixed", "pinned",
           "Whether the supports of a misaligned joint let the plates turn");
    group("Your own section", "sif stress life assess risk", "outline");
    file("outline", "A table of corners, or a DXF file",
         "crack-start crack-direction load-at fixed-at");
    asked();
    add(Kind::list, "crack-start", length, any, "",
        "Where the crack starts: x and y of a point on the outline");
    asked();
    number("crack-direction", angle, any, "", "The crack's direction, anticlockwise from +x");
    asked();
    add(Kind::list, "load-at", length, any, "(as in the file)",
        "The edges that the nominal stress pulls: x and y of a point on each");
    asked();
    add(Kind::list, "fixed-at", length, any, "(as in the file)",
        "The edges that are fixed: x and y of a point on each");
    asked();
  }

  void add_solution() {
    group("Load and solution", "sif stress life assess risk");
    choice("load", names(choices<sif::Load>), "tension",
           "For bending, the nominal stress is at the cracked face");
    number("bending-ratio", none, not_negative, "0",
           "The added bending stress, divided by the tensile stress");
    number("stress", stress, positive, "1",
           "The nominal stress; for life, the stress at which a k-table's K was computed");
    only_for("sif stress life risk");
    asked("sif stress");
    choice("plane", names(choices<fem::Plane>), "stress", "Plane stress or plane strain");
    number("youngs-modulus", stress, positive, "207 GPa",
           "Turns strain into stress, and scales steel's growth laws to a softer metal; K does not "
           "depend on it");
    number("poisson", none, not_negative, "0.3", "Poisson's ratio, up to 0.45");
    choice("accuracy", names(choices<sif::Accuracy>), "normal",
           "A straight front's K within 0.2%, 0.05% or 0.01%");
  }

  void add_results() {
    group("K curve", "sif");
    choice("method", names(choices<sif::Method>) + " surface",
           "(compliance, or surface with flaw-length or ligament)",
           "One factorisation; Frank's polynomial; a quarter-point mesh for each length; or an "
           "elliptical crack in 3D");
    choice("element", names(choices<sif::ElementKind>), "(cst for frank, else quadratic)",
           "Six-node or constant-strain triangles");
    number("mesh-size", none, positive, "1",
           "A factor on the size of every element, for a study of convergence");
    number("degree", none, positive, "(5 at a root, else 6)",
           "The degree of Frank's polynomial, or auto for the one that the stations support");
    keys.back().choices = {"auto"};
    add(Kind::list, "at", none, positive, "(25 from 0.002 to 0.8, or Frank's stations)",
        "Crack lengths as a/w', their share of the section, from 0.0001 to 0.95");
    add(Kind::list, "crack-depths", length, positive, "",
        "Crack lengths along the path, in place of at");
    file("stress-profile",
         "A table of depth, stress and optionally shear on the path: for sif in place of the load, "
         "else the residual stress");
    only_for("sif life assess risk");
    group("Surface crack", "sif life assess risk");
    number("aspect", none, positive, "",
           "a/c of a semi-elliptical crack; of a free one, at the start. Without it, assess takes "
           "a straight front");
    number("pitch", length, positive, "(one crack alone)",
           "The spacing of a row of equal surface cracks; basis and scatter set 18 mm, unless the "
           "flaw is measured");
    asked("life risk", "flaw-length");
    group("Toe stress", "stress");
    add(Kind::list, "depths", length, not_negative, "(0.001 to 0.8 of w')",
        "Distances along the crack's path");
    choice("compare", "yes no", "yes", "Add the computed M_k and the published predictions");
    number("notch-radius", length, positive, "(1 mm)",
           "The radius of toes and roots for the effective notch stress. A sweep lists that stress "
           "only if you give this key");
    group("Toe stress", "stress life risk");
    number("scf-depth", length, positive, "0.001 in",
           "The depth at which the SCF at depth is read");
    number("scf", none, positive, "(the model's own, or the SCF at depth)",
           "The SCF that a published model takes");
  }

  void add_growth() {
    group("Crack growth", "life risk");
    choice("basis", names(choices<assessment::Basis>), "",
           "Sets a flaw, law, shape and k-model that match tests; a key that is given wins");
    asked("life");
    choice("k-model", names(choices<assessment::KModel>),
           "(fe; table or formula with its file; surface with flaw-length or ligament)",
           "The source of K; all runs every one that applies");
    file("k-table",
         "A table of K, Y, lambda or Mk against a or a_over_w, such as sif and stress write",
         "stress");
    file("k-formula",
         "A formula of lambda, Y or Mk that weldcrack fit has written, for a joint of its family");
    choice("shape", names(choices<life::Front>),
           "(free for k-model = surface; albrecht-fisher for its own and Zettlemoyer's models and "
           "a girder; else straight)",
           "The crack's front");
    number("initial-depth", length, positive, "(the unfused length at a root; 0.003 in at a toe)",
           "The crack's depth a at the start; for assess, the depth that was found");
    only_for("life assess risk");
    number("final-depth", length, positive, "(as far as K is known)",
           "The crack's depth a at which the life ends");
    choice("solve-for", names(choices<assessment::Unknown>), "",
           "Find the value that gives target-cycles");
    only_for("life");
    number("target-cycles", cycles, positive, "",
           "The life to solve for, or that a tolerable flaw must last");
    only_for("life assess");
    asked(nullptr, "solve-for tolerable=yes");
    group("The flaw, as measured", "sif life assess risk");
    number("flaw-height", length, positive, "",
           "The flaw's size through the wall: its depth a at a surface, or 2a if it is buried");
    asked();
    number("flaw-length", length, positive, "",
           "The flaw's length along the weld, 2c. Without it or aspect, the flaw runs along the "
           "whole weld");
    asked();
    number("ligament", length, not_negative, "(a flaw at the surface)",
           "The sound metal between the cracked face and a buried flaw");
    asked(nullptr, "flaw-length");
    number("width", length, positive, "(wide)",
           "The plate's width between its free edges, or unlimited for a plate without edges");
    keys.back().choices = {"unlimited"};
    asked(nullptr, "flaw-length");
    choice("breakthrough", names(choices<assessment::Breakthrough>), "stop",
           "Whether a flaw that opens through the wall has failed, or goes on across the width");
    only_for("life assess risk");
    choice("tolerable", "no yes", "no",
           "Adds the largest acceptable height at each length; with target-cycles and life's keys "
           "for the loading and law, the largest that lasts so long");
    only_for("assess");
    asked();
  }

  void add_failure() {
    group("Yield and fracture", "life assess risk");
    number(
        "max-stress", stress, positive, "",
        "The peak nominal stress, dead load included. Every check on yield or fracture needs it");
    asked("assess");
    number("yield-stress", stress, positive, "",
           "The yield strength. With a toughness, a life ends on BS 7910's assessment line; alone, "
           "when the net section yields");
    asked("assess");
    number("tensile-strength", stress, positive, "",
           "The ultimate strength. Without it, a life's assessment line ends at yield");
    asked("assess");
    choice("yield-plateau", "no yes", "(the worse)", "Whether the steel yields with a plateau");
    number("toughness", intensity, positive, "", "The fracture toughness Kmat");
    asked("assess");
    number("charpy", energy, positive, "",
           "The impact energy at the service temperature, in place of toughness");
    asked("assess");
    number("ctod", length, positive, "", "The critical CTOD, in place of toughness");
    number("t0", temperature, any, "", "The Master Curve's T₀, in place of toughness");
    number("t27j", temperature, any, "",
           "The temperature at which the Charpy energy is 27 J, in place of t0; charpy may be "
           "given too");
    number("temperature", temperature, any, "",
           "The lowest temperature in service, for t0 or t27j");
    asked(nullptr, "t0 t27j");
    choice("residual", names(choices<assessment::Residual>), "(as-welded)",
           "The residual stress; or give residual-stress or stress-profile");
    asked("assess");
    number("residual-stress", stress, any, "", "A uniform residual stress, which no load relaxes");
    choice("restraint", names(choices<assessment::Restraint>), "(pinned if the model can bend)",
           "Whether the reference stress assumes that the structure resists the bending from a "
           "one-sided crack");
  }

  void add_loading() {
    group("Loading", "life risk");
    number("stress-range", stress, positive, "", "One nominal range, peak to trough");
    asked();
    number("weibull-shape", none, positive, "",
           "Spreads the ranges by Weibull's distribution of this shape, as waves do");
    number("weibull-cycles", cycles, positive, "",
           "With weibull-shape, stress-range is the range that is exceeded once in so many cycles");
    asked(nullptr, "weibull-shape");
    file("spectrum", "A table of count with range, amplitude, bins, or from and to",
         "stress-per-unit scale blocks-per-year");
    asked();
    file("history", "A table of stress or strain in time, counted by rainflow",
         "history-column stress-per-unit scale bad-readings residue blocks-per-year");
    asked();
    add(Kind::text, "history-column", none, any, "(stress, or the only channel)",
        "The history's column, by name or by number from 1");
    number("scale", none, positive, "1", "Multiplies the stresses of a history or spectrum");
    number("stress-per-unit", stress, positive, "",
           "Turns a channel of force, moment or voltage into stress");
    choice("bad-readings", names(choices<BadReadings>), "refuse",
           "What to do with a history's missing-value codes and spikes; skip also drops empty "
           "readings");
    choice("residue", names(choices<life::Residue>), "repeat",
           "Whether reversals left open by rainflow counting are half cycles, or close as the "
           "history repeats");
    number("cycles-per-year", cycles, positive, "", "The traffic, which gives times in years");
    asked();
    number("blocks-per-year", none, positive, "",
           "The traffic, as repeats of the spectrum or history in a year");
    asked(nullptr, "history spectrum");
    group("Growth law", "life risk");
    choice("law", names(choices<life::NamedLaw>), "(bs7910-simple)",
           "A named growth law, converted to the case's units");
    asked("life");
    choice("environment", names(choices<life::Environment>), "air",
           "For a basis, a scatter or a bs7910 law: sea water, corroding freely or with cathodic "
           "protection");
    number("paris-c", none, positive, "", "C in da/dN = C ΔK^m, in paris-units");
    choice("paris-units", names(choices<assessment::ParisUnits>), "(the case's units)",
           "The units of each C: mm with MPa√mm, m with MPa√m, or in with ksi√in");
    asked(nullptr, "paris-c");
    number("paris-m", none, positive, "3", "The exponent m in da/dN = C ΔK^m");
    asked(nullptr, "paris-c");
    number("paris-c2", none, positive, "", "C of a second stage");
    number("paris-m2", none, positive, "", "m of a second stage");
    number("transition", intensity, positive, "(where the stages cross)",
           "The ΔK at which the second stage starts");
    number("threshold", intensity, not_negative,
           "(the named law's; 0 for a flaw that is only assumed)", "No growth at or below this ΔK");
  }

  void add_girder() {
    group("Girder", "life risk", "girder");
    number("girder-depth", length, positive, "", "The girder's depth over both flanges");
    sample("600");
    number("flange-width", length, positive, "", "The tension flange's width");
    sample("300");
    number("flange-thickness", length, positive, "", "The tension flange's thickness");
    sample("25");
    number("stiffener-gap", length, positive, "",
           "From the stiffener weld's end to the flange's inner face");
    sample("60");
    number("visible-length", length, positive, "(when it breaks through the web)",
           "The crack's length on the web at which it can be seen");
  }

  void add_risk() {
    group("Scatter", "risk");
    items("random",
          "KEY=lognormal(MEAN,COV), or normal, weibull or uniform; with a semicolon between keys");
    asked();
    choice("scatter", names(choices<assessment::Scatter>), "",
           "The usual scatter of flaw, law and stress, by the JCSS model code, with its law of one "
           "stage or two");
    asked();
    choice("sampling", names(choices<assessment::Sampling>), "importance",
           "Importance sampling resolves small probabilities");
    number("samples", none, positive, "40000", "How many lives are drawn");
    number("seed", none, not_negative, "1", "The seed of the random numbers");
    add(Kind::list, "at-cycles", cycles, not_negative, "(the whole curve)",
        "When the probability is wanted, in cycles from the start");
    add(Kind::list, "at-years", years, not_negative, "",
        "When the probability is wanted, in years from the start");
    number("survival", none, positive, "0.977",
           "The probability of survival at which the life is reported");
    group("Inspection", "risk");
    add(Kind::list, "inspected-cycles", cycles, not_negative, "",
        "When inspections found nothing, in cycles from the start");
    add(Kind::list, "inspected-years", years, not_negative, "",
        "When inspections found nothing, in years from the start");
    asked();
    choice("inspection", names(choices<assessment::Technique>), "",
           "Eddy current, magnetic particle or ACFM in good, normal or bad conditions; or by eye");
    asked(nullptr, "inspected-years inspected-cycles");
    number("pod-x0", length, positive, "",
           "The crack depth that your own technique detects with a probability of 50%");
    number("pod-b", none, positive, "", "b in your own technique's POD = 1 − 1/(1 + (a/x0)^b)");
    number("target-beta", none, positive, "",
           "The next inspection is due when the reliability index falls to this; 3.1 is a "
           "probability of 1 in 1,000");
    asked();
    add(Kind::text, "start-date", none, any, "",
        "The day of cycle 0, as YYYY-MM-DD, which dates the next inspection");
    asked();
  }

  void add_tests() {
    group("Test data", "sn");
    add(Kind::text, "series", none, any, "(series, joint, detail or group)",
        "The column that names each test's series");
    add(Kind::text, "runout", none, any, "(the file's own marks)",
        "COLUMN=VALUE or cycles=VALUE that marks a run-out, or none, where that is unclear");
  }

  std::string group_;
  std::string commands_;
  std::string joints_;
  const std::string fillets_ = joints_with(mesh::Weld::fillet);
  const std::string welds_ = fillets_ + joints_with(mesh::Weld::butt);
};

}  // namespace

const std::vector<Key>& all_keys() {
  static const std::vector<Key> keys = KeyTable().keys;
  return keys;
}

}  // namespace weldcrack::apps
