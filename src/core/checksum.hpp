// CRC-32, which tells damaged or changed data from the original.
#pragma once

#include <boost/crc.hpp>
#include <cstdint>
#include <span>

namespace windtail {

template <class Values>
std::uint32_t crc32_of(const Values& values) {
  const auto bytes = std::as_bytes(std::span(values));
  boost::crc_32_type crc;
  crc.process_bytes(bytes.data(), bytes.size());
  return crc.checksum();
}

}  // namespace windtail
