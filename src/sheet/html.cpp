// Writes a sheet as one page: the answer, the warnings, the pictures, and then the details.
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
<meta name='viewport' content='width=device-width'>
<title>{question}</title>
<style>{style}</style>
</head>
<body>
<h1>{question}</h1>
<p class='answer'>{answer}</p>
{body}<footer>Made by windtail {version}. Bands and error bars are 95% intervals of the simulation, and leave out the
error of the model.</footer>
</body>
</html>
)";

constexpr std::string_view kStyle = R"(
body{font:16px/1.5 sans-serif;color:#222;background:white;max-width:860px;margin:2em auto;padding:0 1em}
h1{font-size:1.5em;margin-bottom:.3em}
h2{font-size:1.1em;margin:1.6em 0 .4em}
p{overflow-wrap:anywhere;white-space:pre-line}
.answer{font-size:1.15em}
.warning{border-left:4px solid #d55e00;background:#fdf1e8;padding:.5em .8em}
svg{display:block;width:100%;margin:1.4em 0;break-inside:avoid}
.scrolls,pre{overflow:auto;max-height:48em;margin:1em 0}
table{border-collapse:collapse;font-size:14px;font-variant-numeric:tabular-nums}
th,td{padding:.2em .7em;text-align:left;vertical-align:top;border-bottom:1px solid #e4e4e4}
thead th{position:sticky;top:0;background:#f5f5f5;vertical-align:bottom}
.number{text-align:right}
pre{font-size:13px;line-height:1.35;background:#f5f5f5;padding:.8em;white-space:pre-wrap;overflow-wrap:anywhere}
footer{color:#666;font-size:.85em;margin-top:2em}
@media print{.scrolls,pre{max-height:none}}
)";

std::string table_html(const Block& block) {
  std::string html = "<div class='scrolls'><table>\n";
  for (const Row& row : block.rows) {
    const bool headings = block.kind == Block::Kind::kTable && &row == block.rows.data();
    html += headings ? "<thead><tr>" : "<tr>";
    for (std::size_t i = 0; i < row.size(); ++i) {
      const bool heads = headings || (block.kind == Block::Kind::kList && i == 0);
      html += fmt::format("<{0}{1}>{2}</{0}>", heads ? "th" : "td",
                          block.is_flush_right(i) ? " class='number'" : "", escaped(row[i]));
    }
    html += headings ? "</tr></thead>\n" : "</tr>\n";
  }
  return html + "</table></div>\n";
}

std::string verbatim(const char* heading, const std::string& text) {
  return text.empty() ? "" : fmt::format("<h2>{}</h2>\n<pre>{}</pre>\n", heading, escaped(text));
}

std::string page_html(const Content& content, const std::string& command) {
  std::string body;
  for (const std::string& warning : content.warnings)
    body += "<p class='warning'>Warning: " + escaped(warning) + ".</p>\n";
  for (const Picture& each : content.pictures ? content.pictures() : Pictures{})
    body += std::visit([](const auto& kind) { return draw(kind); }, each);
  body += "<h2>The figures</h2>\n";
  for (const Block& block : blocks_of(content.figures))
    body += block.kind == Block::Kind::kParagraph ? "<p>" + escaped(block.rows[0][0]) + "</p>\n"
                                                  : table_html(block);
  body += verbatim("To repeat it", command);
  if (content.scenario_file) body += verbatim("The scenario", content.scenario_file());
  return fmt::format(kPage, fmt::arg("question", escaped(content.question)), fmt::arg("style", kStyle),
                     fmt::arg("answer", escaped(content.answer)), fmt::arg("body", body),
                     fmt::arg("version", version()));
}

}  // namespace
}  // namespace sheet

std::string to_html(const Sheet& sheet, const std::string& command) {
  return sheet::page_html(*sheet.content, command);
}

}  // namespace windtail
