#include "mesh/gmsh_session.hpp"

#include <gmsh.h>
#include <sys/resource.h>

#include <clocale>
#include <cstdlib>
#include <optional>
#include <ranges>

namespace weldcrack::mesh {
namespace {

std::mutex& gmsh_turn() {
  static std::mutex turn;
  return turn;
}

const ThreadLimit::Knob& openmp_threads() {
  static const ThreadLimit::Knob knob{"omp_get_max_threads", "omp_set_num_threads"};
  return knob;
}

/// Holds a variable of a loaded library at a value for a while, if the library has it.
template <class Value>
class Override {
 public:
  Override(void* address, Value value) : place_(static_cast<Value*>(address)) {
    if (place_ != nullptr) before_ = std::exchange(*place_, value);
  }
  ~Override() {
    if (place_ != nullptr) *place_ = before_;
  }
  Override(const Override&) = delete;
  Override& operator=(const Override&) = delete;

 private:
  Value* place_;
  Value before_{};
};

/// Our caller may have started Gmsh, or stopped it, since the last session.
bool is_started() {
#if GMSH_API_VERSION_MAJOR > 4 || GMSH_API_VERSION_MINOR >= 10
  return gmsh::isInitialized() != 0;
#else
  // The only way to ask is a call that fails otherwise, and that would print an error.
  static void* const verbosity = dlsym(RTLD_DEFAULT, "_ZN3Msg10_verbosityE");
  const Override<int> silent(verbosity, 0);
  double terminal = -1;
  try {
    gmsh::option::getNumber("General.Terminal", terminal);
  } catch (...) {
    return false;
  }
  return terminal >= 0;
#endif
}

/// Starts Gmsh, and undoes what that does to the locale, the environment and the stack's limit.
void start() {
  const std::string locale = std::setlocale(LC_ALL, nullptr);
  std::vector<std::pair<const char*, std::optional<std::string>>> variables;
  for (const char* name : {"PATH", "PYTHONPATH"}) {
    const char* const value = std::getenv(name);
    variables.emplace_back(name, value == nullptr ? std::optional<std::string>() : value);
  }
  rlimit stack{};
  const bool has_stack = getrlimit(RLIMIT_STACK, &stack) == 0;
  // FLTK writes ~/.fltk and /etc/fltk unless it takes its options to be read already.
  const Override<unsigned char> no_files(dlsym(RTLD_DEFAULT, "_ZN2Fl13options_read_E"), 1);

  gmsh::initialize(0, nullptr, false);

  std::setlocale(LC_ALL, locale.c_str());
  for (const auto& [name, value] : variables) {
    value ? setenv(name, value->c_str(), 1) : unsetenv(name);
  }
  if (has_stack) setrlimit(RLIMIT_STACK, &stack);
}

double option(const char* name) {
  double value = 0;
  gmsh::option::getNumber(name, value);
  return value;
}

}  // namespace

// The same size as the C library's own state, so that Gmsh draws the numbers that it always does.
GmshSession::OwnRandomState::OwnRandomState()
    : callers(initstate(1, reinterpret_cast<char*>(state.data()), sizeof state)) {}

GmshSession::OwnRandomState::~OwnRandomState() { setstate(callers); }

GmshSession::GmshSession() : turn_(gmsh_turn()), threads_(openmp_threads(), 1) {
  if (!is_started()) start();
  set("General.Terminal", 0);
  set("General.Verbosity", 0);
  set("General.NumThreads", 1);
  // Any other setting throws from inside an OpenMP region, which ends the process.
  set("General.AbortOnError", 1);
  gmsh::model::getCurrent(callers_model_);
  gmsh::vectorpair entities;
  gmsh::model::getEntities(entities);
  if (!entities.empty()) {
    for (const char* corner : {"General.MinX", "General.MinY", "General.MinZ", "General.MaxX",
                               "General.MaxY", "General.MaxZ"}) {
      callers_box_.push_back(option(corner));
    }
  }
  gmsh::model::add("weldcrack");
}

GmshSession::~GmshSession() {
  try {
    give_back();
  } catch (...) {  // NOLINT(bugprone-empty-catch): only a lack of memory gets here.
  }
}

void GmshSession::set(const char* name, double value) {
  const double before = option(name);
  if (before == value) return;
  callers_options_.emplace_back(name, before);
  gmsh::option::setNumber(name, value);
}

void GmshSession::give_back() const {
  gmsh::model::mesh::removeSizeCallback();
  gmsh::model::remove();
  if (!callers_box_.empty()) {
    // Gmsh takes its default sizes from the box round whichever model was last synchronised.
    gmsh::model::add("weldcrack");
    gmsh::model::geo::addPoint(callers_box_[0], callers_box_[1], callers_box_[2]);
    gmsh::model::geo::addPoint(callers_box_[3], callers_box_[4], callers_box_[5]);
    gmsh::model::geo::synchronize();
    gmsh::model::remove();
  }
  std::string current;
  gmsh::model::getCurrent(current);
  if (current != callers_model_) gmsh::model::setCurrent(callers_model_);
  for (const auto& [name, value] : callers_options_ | std::views::reverse) {
    gmsh::option::setNumber(name, value);
  }
}

}  // namespace weldcrack::mesh
