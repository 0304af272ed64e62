#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <chrono>
#include <utility>
#include <variant>

#include "apps/commands/run.hpp"
#include "apps/results/fields.hpp"
#include "core/interrupt.hpp"

/// weldcrack._core: the program's own commands, on text. The package round it speaks NumPy.
namespace weldcrack::apps {
namespace {

namespace py = pybind11;

/// While it lives, Python's signal handlers get their turn, and one that raises stops the work.
class SignalWatch {
 public:
  struct Raised {};

  SignalWatch() : outer_(std::exchange(interrupt_hook, [this] { poll(); })) {}
  ~SignalWatch() { interrupt_hook = std::move(outer_); }
  SignalWatch(const SignalWatch&) = delete;
  SignalWatch& operator=(const SignalWatch&) = delete;

 private:
  void poll() {
    // Taking the GIL can mean a wait, so it is not done at every step.
    const auto now = std::chrono::steady_clock::now();
    if (now - last_ < std::chrono::milliseconds(50)) return;
    last_ = now;
    const py::gil_scoped_acquire gil;
    if (PyErr_CheckSignals() != 0) throw Raised();
  }

  std::function<void()> outer_;
  std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
};

template <class Work>
auto without_gil(const Work& work) {
  try {
    const SignalWatch watch;
    const py::gil_scoped_release released;
    return work();
  } catch (const SignalWatch::Raised&) {
    throw py::error_already_set();
  }
}

using Texts = std::map<std::string, std::string>;
using Cells = std::variant<std::vector<std::string>, py::array_t<double, py::array::c_style>>;

/// Columns of equal length, as a file would hold them. Without `names` there is no header.
py::bytes table_text(const std::vector<std::string>& names, const std::vector<Cells>& columns,
                     size_t rows) {
  for (const Cells& column : columns) {
    if (std::visit([](const auto& cells) { return static_cast<size_t>(cells.size()); }, column) !=
        rows)
      throw InputError("the columns of a table must be equally long");
  }
  return without_gil([&] {
    std::string text;
    const auto quote = [&](const std::string& cell) {
      text += '"';
      for (const char c : cell) text.append(c == '"' ? 2 : 1, c == '\n' || c == '\r' ? ' ' : c);
      text += '"';
    };
    for (size_t i = 0; i < names.size(); ++i) {
      quote(names[i]);
      text += i + 1 < names.size() ? '\t' : '\n';
    }
    for (size_t row = 0; row < rows; ++row) {
      if (row % 4096 == 0) allow_interrupt();
      for (const Cells& column : columns) {
        if (column.index() == 0) {
          quote(std::get<0>(column)[row]);
        } else {
          text += exact_text(std::get<1>(column).data()[row]);
        }
        text += &column == &columns.back() ? '\n' : '\t';
      }
    }
    return text;
  });
}

/// The result as JSON. Each table is its text and whether that has a header.
std::string run(const std::string& command, const Texts& keys,
                const std::map<std::string, std::pair<std::string, bool>>& texts,
                const Texts& paths, bool mirror) {
  const auto path = [&](const char* name) { return paths.contains(name) ? paths.at(name) : ""; };
  Arguments arguments;
  arguments.command = command;
  arguments.case_file = path("case");
  arguments.report = path("report");
  arguments.fields = path("fields");
  arguments.fields_mesh = path("fields_mesh");
  arguments.mirror = mirror;
  if (paths.contains("tests")) arguments.files = {path("tests")};
  for (const auto& [name, text] : keys) arguments.flags[require_key(name).name] = {text};
  Tables tables;
  for (const auto& [name, table] : texts) {
    tables[name] = Source::memory(name + " array", table.first);
    tables[name].array_start = table.second ? 2 : 1;
    if (name != "tests") arguments.flags[name] = {"array"};
  }
  return without_gil([&] {
    const Settings settings = read_settings(arguments);
    std::string answer;
    run_one(arguments, settings, tables, [&](const Json& result) { answer = json_text(result); });
    return answer;
  });
}

/// The tables of keys and of result fields, as JSON.
std::string description() {
  Json all;
  for (const Key& key : all_keys()) all["keys"].push_back(described(key));
  for (const char* command : {"sif", "stress", "life", "assess", "risk", "sn"}) {
    for (const Record* record : result_records(command)) {
      for (const Field& field : record->fields) {
        all["fields"].push_back({{"command", command},
                                 {"path", record->path},
                                 {"name", field.name},
                                 {"meaning", field.meaning},
                                 {"units", Json::array({field.unit.in_mm, field.unit.in_inches})}});
      }
    }
  }
  return json_text(all);
}

}  // namespace

// NOLINTNEXTLINE: pybind11's macro sets the names.
PYBIND11_MODULE(_core, module) {
  py::register_exception<InputError>(module, "InputError", PyExc_ValueError);
  module.attr("version") = WELDCRACK_VERSION;
  module.def("run", run);
  module.def("table_text", table_text);
  module.def("description", description);
  module.def("number_text", exact_text);
  module.def("key_name", [](const std::string& name) { return require_key(name).name; });
}

}  // namespace weldcrack::apps
