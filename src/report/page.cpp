// The HTML around the pictures.
#include "report/page.hpp"

#include "output/json.hpp"

namespace windtail::report {
namespace {

constexpr std::string_view kStyle =
    "body{font:16px/1.5 sans-serif;color:#222;background:white;max-width:860px;margin:2em auto;padding:0 1em}"
    "h1{font-size:1.5em;margin-bottom:.3em}h2{font-size:1.1em;margin:1.6em 0 "
    ".4em}.answer{font-size:1.15em;overflow-wrap:anywhere}"
    ".warning{border-left:4px solid #d55e00;background:#fdf1e8;padding:.5em .8em}"
    "svg{display:block;width:100%;margin:1.4em 0;break-inside:avoid}"
    "pre{font-size:13px;line-height:1.35;background:#f5f5f5;padding:.8em;overflow:auto;max-height:48em}"
    ".wrap{white-space:pre-wrap;overflow-wrap:anywhere}footer{color:#666;font-size:.85em;margin-top:2em}"
    "@media print{pre{max-height:none;white-space:pre-wrap}}";

std::string section(const char* heading, const std::string& text, bool wraps) {
  return text.empty() ? ""
                      : fmt::format("<h2>{}</h2>\n<pre{}>{}</pre>\n", heading, wraps ? " class='wrap'" : "",
                                    escaped(text));
}

}  // namespace

std::string html(const Page& page, const std::string& command) {
  std::string warnings;
  for (const std::string& warning : page.warnings)
    warnings += "<p class='warning'>Warning: " + escaped(warning) + ".</p>\n";
  return fmt::format(
      "<!DOCTYPE html>\n<html lang='en'>\n<head>\n<meta charset='utf-8'>\n<meta name='viewport' "
      "content='width=device-width'>\n"
      "<title>{0}</title>\n<style>{1}</style>\n</head>\n<body>\n<h1>{0}</h1>\n<p "
      "class='answer'>{2}</p>\n{3}{4}{5}{6}{7}"
      "<footer>Made by windtail {8}. Bands and error bars are 95% intervals of the simulation, and leave out "
      "the error of the model.</footer>\n</body>\n</html>\n",
      escaped(page.question), kStyle, escaped(page.answer), warnings, fmt::join(page.pictures, ""),
      section("The figures", page.table, false), section("To repeat it", command, true),
      section("The scenario", page.scenario, true), version());
}

std::string html(Page page, const RunReport& run, const Scenario& scenario, const std::string& command) {
  page.warnings = run.warnings;
  page.scenario = output::scenario_json(scenario).toml_tables();
  return html(page, command);
}

std::string chance_text(const Estimate& chance) {
  if (chance.value <= 0) return fmt::format("below {:.2g}, as none was seen", chance.high);
  const std::string text = to_text(chance);
  return fmt::format(
      "{} (95% interval {}){}", text.substr(0, text.find(' ')), output::interval_text(chance),
      chance.value < 0.02 && chance.value > 1e-6 ? ", or about 1 in " + output::brief(1 / chance.value) : "");
}

std::string risky_lines(const GridScenario& grid, const std::vector<LineShare>& lines) {
  NetworkMap map{"Where the risk lies", grid.network, "share of the overloads",
                 std::vector<double>(grid.network.lines.size())};
  for (const LineShare& line : lines) map.shares[line.index] = line.share.value;
  if (!grid.batteries.empty()) map.stores = injection_buses(grid);
  while (map.capacity_mwh.size() < map.stores.size())
    map.capacity_mwh.push_back(grid.batteries[map.capacity_mwh.size() % grid.batteries.size()].capacity_wh /
                               1e6);
  return draw(map);
}

}  // namespace windtail::report
