#pragma once

#include "core/io/import/common/local_file.h"

#include <filesystem>
#include <map>

struct zip;

namespace frisket::importer {

/// A ZIP file, whose members are unpacked into memory when they are asked for. Nothing is written to disk.
/// Paths count from the archive's own root, `/`, which no `..` can leave.
class Archive {
public:
    using Path = std::filesystem::path;

    static bool startsLikeOne(std::string_view bytes) {
        return bytes.starts_with("PK\3\4") || bytes.starts_with("PK\5\6");
    }
    /// Refuses one that would unpack past the limits, from its table of contents alone.
    static Result<Archive> open(LocalFile file);

    /// In order of name, without what macOS adds.
    std::vector<Path> files() const;
    bool hasFile(const Path& path) const { return m_members.contains(path.lexically_normal()); }
    /// The files and folders directly in a folder.
    std::vector<Path> entriesOf(const Path& folder) const;
    bool hasFolder(const Path& folder) const;
    Result<std::string> read(const Path& path) const;

private:
    struct Member {
        std::uint64_t index = 0;
        std::uint64_t size = 0;
    };

    LocalFile m_file;
    std::shared_ptr<zip> m_zip;
    std::map<std::string, Member> m_members;
};

inline bool isGzip(std::string_view bytes) {
    return bytes.starts_with("\x1F\x8B\x08");
}

/// Within the same limits as an archive.
Result<std::string> gunzip(std::string_view bytes);

} // namespace frisket::importer
