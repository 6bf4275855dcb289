// XML as a sequence of events, in bounded memory.
#pragma once

#include <exception>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

struct XML_ParserStruct;

namespace windtail::records {

/// Names come without the prefix of their namespace.
class XmlElement {
 public:
  XmlElement(const char* name, const char** attributes);

  [[nodiscard]] std::string_view name() const { return name_; }
  /// Empty if it has no such attribute.
  [[nodiscard]] std::string_view operator[](std::string_view attribute) const;

 private:
  std::string_view name_;
  const char** attributes_;
};

/// Any may be empty, and any may throw.
struct XmlEvents {
  std::function<void(const XmlElement&)> open;
  std::function<void(std::string_view name)> close;
  /// An element's text may come in pieces.
  std::function<void(std::string_view)> text;
};

/// It refuses a document type, since its entities could expand without bound or name other files.
class XmlParser {
 public:
  /// With `decoded`, the bytes are UTF-8 whatever the document declares.
  XmlParser(std::string file, XmlEvents events, bool decoded = false);
  XmlParser(const XmlParser&) = delete;
  XmlParser& operator=(const XmlParser&) = delete;

  void feed(std::string_view bytes, bool last);
  [[nodiscard]] long line() const;

 private:
  [[noreturn]] void fail(const std::string& cause) const;
  /// Runs a handler for the parser, through whose frames no exception may pass.
  template <class Action>
  static void handle(void* self, const Action& action);

  std::string file_;
  XmlEvents events_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_ParserStruct*)> parser_;
  std::exception_ptr failure_;
  int depth_ = 0;
  std::size_t bytes_since_event_ = 0;
};

}  // namespace windtail::records
