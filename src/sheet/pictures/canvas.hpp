// Axes, colours and the frame that every picture shares.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace windtail::sheet {

/// For HTML and SVG, in text and in attributes.
std::string escaped(std::string_view text);

/// Okabe and Ito's palette, which stays distinct under colour blindness.
enum class Colour { kBlue, kVermilion, kGreen, kOrange, kPurple, kSky, kBlack, kGrey };
inline constexpr std::size_t kColours = 8;
const char* code_of(Colour colour);

struct Tick {
  double at = 0;
  std::string text;
};

struct Axis {
  std::string label;
  bool log = false;
  /// Round numbers if empty.
  std::vector<Tick> ticks;
  /// Its ticks are names, of which none follows from the others. Where they are crowded, they are slanted and
  /// not left out.
  bool has_names = false;
};

/// The names at 0, 1, 2 and so on.
Axis categories(const std::string& label, const std::vector<std::string>& names);
/// For seconds since 1970.
Axis dates(double first_s, double last_s);

/// From an axis's values to pixels.
class Scale {
 public:
  /// With `round`, the range grows to the next ticks.
  Scale(const Axis& axis, double least, double most, bool round, double from_px, double to_px);

  /// Values beyond the range are held at its ends.
  [[nodiscard]] double operator()(double value) const;
  [[nodiscard]] const std::vector<Tick>& ticks() const { return ticks_; }

 private:
  void mark_linear(bool round);
  void mark_log(bool round);

  bool log_;
  double low_;  ///< The two ends, as their logs on such an axis.
  double high_;
  double from_px_;
  double to_px_;
  std::vector<Tick> ticks_;
};

/// Of a picture on a page, and on a phone. Its text has the same size in both.
inline constexpr double kPageWidth = 760;
inline constexpr double kPhoneWidth = 390;
inline constexpr double kLeft = 78;

/// About, in the usual size of text.
double text_width(std::string_view text);
/// Broken at its spaces, into rows that fit the width.
std::vector<std::string> wrapped(const std::string& text, double width);

std::string label(double x, double y, std::string_view text, const char* anchor = "middle",
                  const char* more = "");

struct Frame {
  std::string svg;
  double bottom = 0;  ///< Of its lowest text.
};

/// The ticks and labels of two axes around a box.
Frame frame(const Axis& x, const Scale& across, const Axis& y, const Scale& up, double right, double top,
            double bottom, bool grid);

/// A whole SVG element. The body leaves room for one line of title, and is moved down if that takes more.
std::string picture(const std::string& title, double width, double height, const std::string& body);

}  // namespace windtail::sheet
