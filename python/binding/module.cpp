// windtail._engine, the only file that knows nanobind. python/windtail/_engine.pyi has its types.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "call.hpp"
#include "cli/terminal.hpp"
#include "core/require.hpp"
#include "records/bytes/held.hpp"
#include "scenario/model.hpp"
#include "scenario/toml_writer.hpp"
#include "sheet/json.hpp"
#include "windtail/version.hpp"

namespace nb = nanobind;

namespace windtail::python {
namespace {

template <class Number>
using Vector = nb::ndarray<const Number, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

// Names of files need not be UTF-8. So text comes in as bytes, and goes out with any stray bytes replaced.

std::string from_bytes(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }

nb::str decoded(const std::string& text) {
  PyObject* made = PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "replace");
  if (made == nullptr) throw nb::python_error();
  return nb::steal<nb::str>(made);
}

/// Lets Python's other threads run meanwhile.
template <class Work>
auto unlocked(const Work& work) {
  const nb::gil_scoped_release release;
  return work();
}

template <class Number>
std::vector<Number> copy_of(const Vector<Number>& array) {
  return {array.data(), array.data() + array.size()};
}

/// The array owns the numbers.
template <class Number>
nb::object array_of(std::vector<Number> values) {
  auto kept = std::make_unique<std::vector<Number>>(std::move(values));
  const nb::capsule owner(kept.get(),
                          [](void* old) noexcept { delete static_cast<std::vector<Number>*>(old); });
  std::vector<Number>& numbers = *kept.release();
  return nb::cast(nb::ndarray<nb::numpy, Number, nb::ndim<1>>(numbers.data(), {numbers.size()}, owner));
}

void raise(const char* class_name, const InputError& error) {
  const nb::object type = nb::module_::import_("windtail._errors").attr(class_name);
  const nb::object made = type(decoded(error.what()), decoded(error.origin().file), error.origin().line,
                               decoded(error.key()), decoded(error.cause()));
  PyErr_SetObject(type.ptr(), made.ptr());
}

void translate_error(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    // A dict reaches the engine as TOML, whose lines nobody has seen.
    const bool is_of_dict = error.origin().file.starts_with("<dict ");
    raise("InputError", is_of_dict ? InputError({}, error.key(), error.cause()) : error);
  } catch (const RunError& error) {
    const nb::object type = nb::module_::import_("windtail._errors").attr("RunError");
    PyErr_SetObject(type.ptr(), decoded(error.what()).ptr());
  }
}

/// (name, summary, options), and for each option (name, placeholder, help, is required, repeats).
nb::list describe_commands() {
  nb::list commands;
  for (const cli::Command& command : all_commands()) {
    nb::list options;
    for (const cli::Key& key : command.options)
      options.append(nb::make_tuple(key.name, std::string(key.placeholder), cli::help_of(key),
                                    key.is_required, key.repeats));
    commands.append(nb::make_tuple(command.name, command.summary, options));
  }
  return commands;
}

int run_program(const std::vector<nb::bytes>& words) {
  std::vector<const char*> argv{"windtail"};
  for (const nb::bytes& word : words) argv.push_back(word.c_str());
  return unlocked([&] { return cli::run_program(static_cast<int>(argv.size()), argv.data()); });
}

struct Held {
  std::shared_ptr<const records::Held> content;
};

Held hold_columns(const std::string& name, std::vector<std::string> headings,
                  const std::vector<Vector<double>>& columns,
                  const std::optional<Vector<std::int64_t>>& time_s, std::optional<int> utc_offset_s,
                  std::optional<double> height_m, std::optional<double> peak_w) {
  return unlocked([&] {
    records::HeldColumns held{std::move(headings), {}, {}, utc_offset_s, height_m, peak_w};
    for (const Vector<double>& column : columns) held.values.push_back(copy_of(column));
    if (time_s) held.time_s = copy_of(*time_s);
    return Held{records::hold(name, std::move(held))};
  });
}

void bind_held(nb::module_& module) {
  nb::class_<Held>(module, "Held").def("columns", [](const Held& self) {  // copies, for pickle
    const auto& held = std::get<records::HeldColumns>(*self.content);
    nb::list columns;
    for (const std::vector<double>& column : held.values) columns.append(array_of(column));
    return nb::make_tuple(columns, held.time_s.empty() ? nb::none() : array_of(held.time_s));
  });
  module.def("hold_text", [](const std::string& name, const nb::bytes& text) {
    return Held{records::hold(name, from_bytes(text))};
  });
  module.def("hold_columns", hold_columns, nb::arg(), nb::arg(), nb::arg(), nb::arg().none(),
             nb::arg().none(), nb::arg().none(), nb::arg().none());
}

void bind_source(nb::module_& module) {
  const auto described = [](const ScenarioSource& source) { return scenario::describe(source.resolve()); };
  nb::class_<ScenarioSource>(module, "Source")
      .def("__init__",
           [](ScenarioSource* self, const nb::bytes& file) { new (self) ScenarioSource({from_bytes(file)}); })
      .def("with_file",
           [](const ScenarioSource& self, const nb::bytes& file) { return self.with_file(from_bytes(file)); })
      .def("with_key", [](const ScenarioSource& self, const nb::bytes& key,
                          const nb::bytes& value) { return self.with(from_bytes(key), from_bytes(value)); })
      .def("json",
           [=](const ScenarioSource& self) {
             return decoded(unlocked([&] { return sheet::json_text(described(self)); }));
           })
      .def("toml", [=](const ScenarioSource& self) {
        return decoded(unlocked([&] { return scenario::toml_file(described(self)); }));
      });
}

/// (columns, rows of each part, name of the parts, shape), and for each column (name, kind, array).
nb::object listing_of(Call& call) {
  std::optional<Columns> listing = unlocked([&] { return call.listing(); });
  if (!listing) return nb::none();
  constexpr std::array kKinds{"number", "flag", "time"};
  nb::list columns;
  for (std::size_t i = 0; const sheet::Listing::Column& column : listing->kinds)
    columns.append(nb::make_tuple(decoded(column.name), kKinds.at(static_cast<std::size_t>(column.kind)),
                                  array_of(std::move(listing->values[i++]))));
  return nb::make_tuple(columns, listing->rows_of_part, listing->part_column, listing->shape);
}

void bind_call(nb::module_& module) {
  const auto make = [](Call* self, const std::string& name, std::optional<ScenarioSource> source,
                       const std::vector<std::pair<std::string, nb::bytes>>& given,
                       const nb::bytes& as_typed) {
    std::vector<Argument> arguments;
    for (const auto& [option, text] : given) arguments.emplace_back(option, from_bytes(text));
    new (self) Call(name, std::move(source), std::move(arguments), from_bytes(as_typed));
  };
  const auto writer = [](std::string (Call::*write)() const) {
    return [write](const Call& self) { return decoded(unlocked([&] { return (self.*write)(); })); };
  };
  nb::class_<Call>(module, "Call")
      .def("__init__", make, nb::arg(), nb::arg().none(), nb::arg(), nb::arg())
      .def("run", &Call::run, nb::call_guard<nb::gil_scoped_release>())
      .def("stop", &Call::stop)
      .def("resume", &Call::resume)
      .def("progress",
           [](const Call& self) -> nb::object {
             const std::optional<Progress> now = self.progress();
             if (!now) return nb::none();
             const std::string estimate = sheet::json_text(now->estimate);
             return nb::make_tuple(decoded(to_text(*now)), decoded(now->activity), estimate,
                                   now->seconds_left);
           })
      .def("has_answer", &Call::has_answer)
      .def("warnings",
           [](const Call& self) {
             nb::list texts;
             for (const std::string& warning : self.warnings()) texts.append(decoded(warning));
             return texts;
           })
      .def("figures_json", writer(&Call::figures_json))
      .def("table_json", writer(&Call::table_json))
      .def("text", writer(&Call::text))
      .def("toml",
           [](const Call& self) -> nb::object {
             const std::optional<std::string> text = unlocked([&] { return self.toml(); });
             return text ? nb::object(decoded(*text)) : nb::none();
           })
      .def("html", [](Call& self,
                      bool whole_page) { return decoded(unlocked([&] { return self.html(whole_page); })); })
      .def("listing", listing_of);
}

}  // namespace
}  // namespace windtail::python

NB_MODULE(_engine, module) {
  using namespace windtail;
  using namespace windtail::python;
  nb::set_leak_warnings(false);  // results that a notebook still holds at its end are no fault of ours
  nb::register_exception_translator(translate_error);
  module.def("version", version);
  module.def("commands", describe_commands);
  module.def("run_program", python::run_program);
  module.def("suggest", [](const std::string& word, const std::vector<std::string>& names) {
    return suggest(word, names);
  });
  module.def("estimate_text", [](double value, double std_error, double low, double high) {
    return to_text(Estimate{value, std_error, low, high});
  });
  bind_held(module);
  bind_source(module);
  bind_call(module);
}
