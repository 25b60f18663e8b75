#include "common/wave_writer.hpp"

#include <cerrno>
#include <cstring>
#include <fstream>

namespace pb {
namespace {

constexpr uint64_t dumps_per_block = 1 << 18;

// The FST library ignores write errors. A whole file is a chain of blocks, each a type and a
// big-endian length that counts itself, and the hierarchy comes last.
bool is_whole_fst(const std::string &path) {
  constexpr int hierarchy_gzip = 4, hierarchy_lz4 = 6, hierarchy_lz4_twice = 7;
  std::ifstream file(path, std::ios::binary | std::ios::ate);
  const std::streamoff size = file.tellg();
  std::streamoff at = 0;
  int type = EOF;
  while (at < size && file.seekg(at)) {
    type = file.get();
    uint64_t length = 0;
    for (int byte = 0; byte < 8; byte++)
      length = length << 8 | static_cast<uint8_t>(file.get());
    if (length < 8 || length > static_cast<uint64_t>(size))
      return false;
    at += 1 + static_cast<std::streamoff>(length);
  }
  return at == size &&
         (type == hierarchy_gzip || type == hierarchy_lz4 || type == hierarchy_lz4_twice);
}

} // namespace

void FstWriter::dump(uint64_t time) {
  trace_.dump(time);
  // Left alone, the library gathers over 100 MB before it writes.
  if (++dumps_ % dumps_per_block == 0)
    trace_.flush();
}

bool FstWriter::close(pb_error *error) {
  trace_.close();
  return is_whole_fst(path_) || PB_FAIL_SYSTEM(error, "it was cut short; is the disk full?");
}

ssize_t VcdWriter::File::write(const char *bytes, ssize_t count) {
  ssize_t written = failure ? count : VerilatedVcdFile::write(bytes, count);
  if (written >= 0 || errno == EINTR)
    return written;
  failure = errno;
  return count;
}

bool VcdWriter::close(pb_error *error) {
  bool opened = trace_.isOpen();
  trace_.close();
  if (!opened)
    return PB_FAIL_SYSTEM(error, "it could not be opened");
  return file_.failure == 0 || PB_FAIL_SYSTEM(error, "%s", strerror(file_.failure));
}

} // namespace pb
