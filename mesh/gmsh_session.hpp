#pragma once

#include <array>
#include <cstdint>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

#include "core/thread_limit.hpp"

namespace weldcrack::mesh {

/// Borrows Gmsh for one new, empty model. Its state is global and our caller may use it too, so
/// sessions take turns, and each leaves the process as it found it: the sequence of rand(), the
/// OpenMP threads, the environment, and Gmsh's own options, current model and bounding box.
///
/// Gmsh cannot be asked for its size callback, so a caller's own is removed.
class GmshSession {
 public:
  GmshSession();
  ~GmshSession();
  GmshSession(const GmshSession&) = delete;
  GmshSession& operator=(const GmshSession&) = delete;

  /// Sets one of Gmsh's options until the session ends.
  void set(const char* name, double value);

 private:
  /// Gmsh seeds and draws from rand(). Meanwhile that runs on a state of its own.
  struct OwnRandomState {
    OwnRandomState();
    ~OwnRandomState();
    OwnRandomState(const OwnRandomState&) = delete;
    OwnRandomState& operator=(const OwnRandomState&) = delete;

    std::array<std::int32_t, 32> state{};
    char* callers;
  };

  void give_back() const;

  std::scoped_lock<std::mutex> turn_;
  OwnRandomState random_;
  ThreadLimit threads_;
  std::vector<std::pair<const char*, double>> callers_options_;
  std::string callers_model_;
  std::vector<double> callers_box_;
};

}  // namespace weldcrack::mesh
