// Writes a sheet as one page, for someone who was not at the terminal: the question, the answer and the
// picture that shows it, then what was assumed and how far to trust it, and the details last.
#include "sheet/blocks.hpp"
#include "sheet/pictures/canvas.hpp"
#include "sheet/sheet.hpp"
#include "windtail/version.hpp"

namespace windtail {

namespace sheet {
namespace {

constexpr std::string_view kPage = R"(<!DOCTYPE html>
<html lang='en'>
<head>
<meta charset='utf-8'>
<meta name='viewport' content='width=device-width, initial-scale=1'>
<title>{question}</title>
<style>{style}@page{{margin:16mm}}</style>
</head>
<body>
{body}</body>
</html>
)";

/// All rules lie under one class, so that a notebook can show the body among its own.
constexpr std::string_view kStyle = R"(
.windtail{font:16px/1.5 sans-serif;color:#222;background:white;max-width:800px;margin:1.5em auto;padding:0 .8em}
.windtail h1{font-size:1.45em;line-height:1.25;margin-bottom:.4em}
.windtail h2{font-size:1.15em;margin:1.6em 0 .4em;break-after:avoid}
.windtail h3{font-size:1em;margin:1.4em 0 .3em;break-after:avoid}
.windtail p,.windtail li{overflow-wrap:anywhere;white-space:pre-line}
.windtail ul{padding-left:1.2em;margin:.3em 0}
.windtail li{margin:.25em 0}
.windtail .answer{font-size:1.2em;line-height:1.4;margin-top:0}
.windtail .warning{border-left:4px solid #d55e00;background:#fdf1e8;padding:.5em .8em;break-inside:avoid}
.windtail figure{margin:1.4em 0;break-inside:avoid}
.windtail svg{display:block;width:100%}
.windtail .narrow{display:none}
.windtail .details{border-top:1px solid #bbb;margin-top:2.2em;font-size:.92em}
.windtail .scrolls,.windtail pre{overflow:auto;max-height:48em;margin:1em 0}
.windtail table{border-collapse:collapse;font-size:14px;font-variant-numeric:tabular-nums}
.windtail th,.windtail td{padding:.2em .6em;text-align:left;vertical-align:top;border-bottom:1px solid #e4e4e4}
.windtail thead th{position:sticky;top:0;background:#f5f5f5;vertical-align:bottom}
.windtail .number{text-align:right}
.windtail td.number,.windtail td.short{white-space:nowrap}
.windtail .part{padding-left:1.6em}
.windtail pre{font-size:13px;line-height:1.35;background:#f5f5f5;padding:.8em;white-space:pre-wrap;overflow-wrap:anywhere}
.windtail footer{color:#666;font-size:.85em;margin-top:2em}
@media screen and (max-width:580px){
.windtail{margin-top:.6em;padding:0 .2em}.windtail h1{font-size:1.25em}.windtail .answer{font-size:1.1em}
.windtail .wide{display:none}.windtail .narrow{display:block}.windtail table{font-size:13px}}
@media print{
.windtail{font-size:10.5pt;max-width:none;margin:0;padding:0}.windtail table{font-size:8pt}.windtail pre{font-size:8pt}
.windtail .scrolls,.windtail pre{overflow:visible;max-height:none}.windtail tr{break-inside:avoid}
.windtail td.number,.windtail td.short{white-space:normal}.windtail thead th{position:static}}
)";

std::string cell_html(const Block& block, const Row& row, std::size_t column) {
  constexpr std::size_t kMostUnbroken = 24;
  const bool is_heading = block.kind == Block::Kind::kTable ? &row == block.rows.data() : column == 0;
  const std::string& text = row[column];
  // The text sets the parts of a sum off by spaces.
  const char* kind = block.is_flush_right(column)                 ? " class='number'"
                     : text.starts_with("  ")                     ? " class='part'"
                     : column > 0 && text.size() <= kMostUnbroken ? " class='short'"
                                                                  : "";
  return fmt::format("<{0}{1}>{2}</{0}>", is_heading ? "th" : "td", kind, escaped(text));
}

std::string table_html(const Block& block) {
  std::string html = "<div class='scrolls'><table>\n";
  for (const Row& row : block.rows) {
    const bool headings = block.kind == Block::Kind::kTable && &row == block.rows.data();
    html += headings ? "<thead><tr>" : "<tr>";
    for (std::size_t column = 0; column < row.size(); ++column) html += cell_html(block, row, column);
    html += headings ? "</tr></thead>\n" : "</tr>\n";
  }
  return html + "</table></div>\n";
}

std::string figures_html(const Group& figures) {
  std::string html;
  for (const Block& block : blocks_of(figures))
    html += block.kind == Block::Kind::kParagraph ? "<p>" + escaped(block.rows[0][0]) + "</p>\n"
                                                  : table_html(block);
  return html;
}

/// Scaled down to a phone, a picture's text would be too small to read. So it is drawn a second time.
std::string figure_html(const Picture& picture) {
  const auto drawn = [&](double width) {
    return std::visit([=](const auto& kind) { return draw(kind, width); }, picture);
  };
  return fmt::format("<figure><div class='wide'>{}</div><div class='narrow'>{}</div></figure>\n",
                     drawn(kPageWidth), drawn(kPhoneWidth));
}

std::string list_html(const char* heading, const std::vector<std::string>& sentences) {
  if (sentences.empty()) return "";
  std::string html = fmt::format("<h2>{}</h2>\n<ul>\n", heading);
  for (const std::string& sentence : sentences) html += "<li>" + escaped(sentence) + "</li>\n";
  return html + "</ul>\n";
}

std::string verbatim(const char* heading, const std::string& text) {
  return text.empty() ? "" : fmt::format("<h3>{}</h3>\n<pre>{}</pre>\n", heading, escaped(text));
}

std::string body_html(const Content& content, const std::string& command) {
  std::string body = fmt::format("<main class='windtail'>\n<h1>{}</h1>\n<p class='answer'>{}</p>\n",
                                 escaped(content.question), escaped(content.answer));
  for (const std::string& warning : content.warnings)
    body += "<p class='warning'>Warning: " + escaped(warning) + ".</p>\n";
  const Pictures pictures = content.pictures ? content.pictures() : Pictures{};
  if (!pictures.empty()) body += figure_html(pictures.front());
  body += figures_html(content.summary);
  const Story story = content.story ? content.story() : Story{};
  body += list_html("What was assumed", story.assumptions) + list_html("How far to trust it", story.trust);

  body += "<section class='details'>\n<h2>Details</h2>\n";
  for (std::size_t i = 1; i < pictures.size(); ++i) body += figure_html(pictures[i]);
  body += "<h3>The figures</h3>\n" + figures_html(content.figures) + verbatim("To repeat it", command);
  if (content.scenario_file) body += verbatim("The scenario", content.scenario_file());
  return body + fmt::format(
                    "</section>\n<footer>Made by windtail {}. Bands and error bars are 95% intervals of the "
                    "simulation, and leave out the error of the model.</footer>\n</main>\n",
                    version());
}

}  // namespace

std::string html_fragment(const Content& content, const std::string& command) {
  return fmt::format("<style>{}</style>\n{}", kStyle, body_html(content, command));
}

}  // namespace sheet

std::string to_html(const Sheet& sheet, const std::string& command) {
  return fmt::format(sheet::kPage, fmt::arg("question", sheet::escaped(sheet.content->question)),
                     fmt::arg("style", sheet::kStyle),
                     fmt::arg("body", sheet::body_html(*sheet.content, command)));
}

}  // namespace windtail
