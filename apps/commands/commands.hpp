#pragma once

#include "apps/input/case.hpp"
#include "sif/assessment/stress.hpp"
#include "sif/assessment/surface.hpp"

/// Each command reads its keys into a request, makes one call to the library, and writes the
/// result.
namespace weldcrack::apps {

struct Call {
  std::string command;  ///< One of case_commands, or sn.
  Settings settings;
  Tables tables = {};       ///< For sn, one of them is `tests`.
  bool for_report = false;  ///< Adds what only a report shows.
  bool files_are_fixed =
      false;  ///< As they are through a sweep, so that what was read can be kept.
};

struct Answer {
  Json result;
  std::optional<assessment::JointRequest> model = {};      ///< For the drawing and the fields.
  std::optional<assessment::SurfaceRequest> surface = {};  ///< For the fields of surface cracks.
  std::optional<sif::KCurve> curve = {};                   ///< For those of straight fronts.
  std::optional<assessment::StressRequest> stress = {};    ///< For that of the uncracked joint.
};

Answer run_command(const Call& call);

/// Reads and checks a case as run_command() would, but solves only what reading it takes. So it
/// throws most of the same errors, and at once.
void check_case(const Call& call);

/// What can be drawn of a case before it is solved, or even complete.
struct Sketch {
  assessment::JointRequest model;
  Json echo;  ///< A result without an answer, whose `input` holds the joint and every given number.
};
Sketch sketch_of(const Call& call);

}  // namespace weldcrack::apps
