// Parses through Expat.
#include "records/bytes/xml.hpp"

#include <expat.h>
#include <fmt/format.h>

#include <new>

#include "windtail/error.hpp"

namespace windtail::records {
namespace {

/// The parser holds every open element, and the whole of a tag or a comment.
constexpr int kMostXmlDepth = 100;
constexpr std::size_t kMostTagBytes = 4 << 20;

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

}  // namespace

XmlElement::XmlElement(const char* name, const char** attributes)
    : name_(without_prefix(name)), attributes_(attributes) {}

std::string_view XmlElement::operator[](std::string_view attribute) const {
  for (const char** pair = attributes_; *pair != nullptr; pair += 2) {
    if (without_prefix(pair[0]) == attribute) return pair[1];
  }
  return {};
}

template <class Action>
void XmlParser::handle(void* self, const Action& action) {
  XmlParser& parser = *static_cast<XmlParser*>(self);
  if (parser.failure_) return;
  parser.bytes_since_event_ = 0;
  try {
    action(parser);
  } catch (...) {
    parser.failure_ = std::current_exception();
    XML_StopParser(parser.parser_.get(), XML_FALSE);
  }
}

XmlParser::XmlParser(std::string file, XmlEvents events, bool decoded)
    : file_(std::move(file)),
      events_(std::move(events)),
      parser_(XML_ParserCreate(decoded ? "UTF-8" : nullptr), XML_ParserFree) {
  if (!parser_) throw std::bad_alloc();
  XML_SetUserData(parser_.get(), this);
  XML_SetStartElementHandler(parser_.get(), [](void* self, const char* name, const char** attributes) {
    handle(self, [&](XmlParser& parser) {
      if (++parser.depth_ > kMostXmlDepth) parser.fail("its elements nest too deeply");
      if (parser.events_.open) parser.events_.open({name, attributes});
    });
  });
  XML_SetEndElementHandler(parser_.get(), [](void* self, const char* name) {
    handle(self, [&](XmlParser& parser) {
      --parser.depth_;
      if (parser.events_.close) parser.events_.close(without_prefix(name));
    });
  });
  XML_SetCharacterDataHandler(parser_.get(), [](void* self, const char* text, int length) {
    handle(self, [&](XmlParser& parser) {
      if (parser.events_.text) parser.events_.text({text, static_cast<std::size_t>(length)});
    });
  });
  XML_SetStartDoctypeDeclHandler(parser_.get(), [](void* self, const char*, const char*, const char*, int) {
    handle(self, [](XmlParser& parser) { parser.fail("it declares a document type, which is not allowed"); });
  });
}

void XmlParser::feed(std::string_view bytes, bool last) {
  bytes_since_event_ += bytes.size();
  const XML_Status status =
      XML_Parse(parser_.get(), bytes.data(), static_cast<int>(bytes.size()), last ? 1 : 0);
  if (failure_) std::rethrow_exception(failure_);
  if (status != XML_STATUS_OK) fail(XML_ErrorString(XML_GetErrorCode(parser_.get())));
  if (bytes_since_event_ > kMostTagBytes) fail("a tag is longer than the limit of 4 MB");
}

long XmlParser::line() const { return static_cast<long>(XML_GetCurrentLineNumber(parser_.get())); }

void XmlParser::fail(const std::string& cause) const {
  throw InputError({file_}, "", fmt::format("is damaged: in line {} of its XML, {}", line(), cause));
}

}  // namespace windtail::records
