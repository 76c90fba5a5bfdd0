#pragma once

#include "core/result.h"

#include <memory>
#include <string>
#include <string_view>

namespace frisket::importer {

/// The bytes of a regular file, in memory. Import reads files in no other way, so a model cannot have a
/// pipe, a device or a socket opened. Copies share the bytes.
class LocalFile {
public:
    /// Reading a mapped file ends the process if another program has cut the file short.
    enum class Access : std::uint8_t { Mapped, Copied };

    /// `path` is in the file system's own encoding. Errors give the cause only.
    static Result<LocalFile> open(const std::string& path, Access access = Access::Mapped);

    /// For what was unpacked.
    static LocalFile holding(std::string bytes);

    std::string_view bytes() const { return {m_data.get(), m_size}; }

private:
    std::shared_ptr<const char> m_data;
    std::size_t m_size = 0;
};

inline QByteArrayView byteView(std::string_view bytes) {
    return {bytes.data(), qsizetype(bytes.size())};
}

} // namespace frisket::importer
