#include "core/io/import/common/archive.h"

#include "core/io/file_limits.h"
#include "core/io/import/common/messages.h"
#include "core/io/import/common/text.h"

#include <QScopeGuard>
#include <zip.h>
#include <zlib.h>

#include <algorithm>

namespace frisket::importer {
namespace {

std::uint64_t mostUnpacked(std::size_t packedSize) {
    return std::clamp<std::uint64_t>(packedSize * limits::packingRatio, limits::freelyUnpackedBytes,
                                     limits::unpackedBytes);
}

QString unpacksTooFar(std::size_t packedSize) {
    return mostUnpacked(packedSize) == limits::unpackedBytes
               ? unpacksPastTheLimit()
               : tr("it unpacks to more than the limit of %1 times its size").arg(limits::packingRatio);
}

/// With a slash at its end.
std::string prefixOf(const Archive::Path& folder) {
    return (folder / "").lexically_normal();
}

} // namespace

Result<Archive> Archive::open(LocalFile file) {
    Archive archive;
    archive.m_file = std::move(file);
    const std::string_view bytes = archive.m_file.bytes();
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    zip_t* opened = source ? zip_open_from_source(source, ZIP_RDONLY, nullptr) : nullptr;
    if (!opened) {
        zip_source_free(source);
        return fail(startsLikeOne(bytes) ? tr("it is a ZIP archive that is cut off or damaged")
                                         : tr("it is not the ZIP archive that its name promises"));
    }
    archive.m_zip = {opened, zip_discard};

    std::uint64_t room = mostUnpacked(bytes.size());
    for (std::uint64_t index = 0, count = zip_get_num_entries(opened, 0); index < count; ++index) {
        zip_stat_t status;
        if (zip_stat_index(opened, index, 0, &status) != 0 || !status.name)
            continue;
        if (status.size > room)
            return fail(unpacksTooFar(bytes.size()));
        room -= status.size;
        std::string name = '/' + std::string(status.name);
        std::ranges::replace(name, '\\', '/');
        const Path path = (Path("/") / Path(name).relative_path()).lexically_normal();
        const bool isFromMacOs = name.find("/__MACOSX/") != name.npos || path.filename().native().starts_with("._");
        if (path.has_filename() && !isFromMacOs)
            archive.m_members[path] = {index, status.size};
    }
    return archive;
}

std::vector<Archive::Path> Archive::files() const {
    std::vector<Path> paths;
    for (const auto& [name, member] : m_members)
        paths.emplace_back(name);
    return paths;
}

std::vector<Archive::Path> Archive::entriesOf(const Path& folder) const {
    const std::string prefix = prefixOf(folder);
    std::vector<Path> entries;
    for (auto at = m_members.lower_bound(prefix); at != m_members.end() && at->first.starts_with(prefix); ++at)
        if (Path entry = at->first.substr(0, at->first.find('/', prefix.size()));
            entries.empty() || entries.back() != entry)
            entries.push_back(std::move(entry));
    return entries;
}

bool Archive::hasFolder(const Path& folder) const {
    const std::string prefix = prefixOf(folder);
    const auto first = m_members.lower_bound(prefix);
    return first != m_members.end() && first->first.starts_with(prefix);
}

Result<std::string> Archive::read(const Path& path) const {
    const QString name = decodeText(path.filename().native());
    const auto member = m_members.find(path.lexically_normal());
    if (member == m_members.end())
        return fail(tr("“%1” is missing from the archive").arg(name));
    zip_file_t* file = zip_fopen_index(m_zip.get(), member->second.index, 0);
    if (!file) {
        const int code = zip_error_code_zip(zip_get_error(m_zip.get()));
        if (code == ZIP_ER_NOPASSWD || code == ZIP_ER_ENCRNOTSUPP)
            return fail(tr("“%1” needs a password; unpack the archive first").arg(name));
        if (code == ZIP_ER_COMPNOTSUPP)
            return fail(tr("“%1” is packed by a method that Frisket lacks; unpack the archive first").arg(name));
    }
    const auto closer = qScopeGuard([&] { file ? zip_fclose(file) : 0; });
    std::string bytes(member->second.size, '\0');
    char beyond = 0; // Reading past the end checks the sum, and that the stated size is true.
    if (!file || zip_fread(file, bytes.data(), bytes.size()) != zip_int64_t(bytes.size()) ||
        zip_fread(file, &beyond, 1) != 0)
        return fail(tr("“%1” is damaged inside the archive").arg(name));
    return bytes;
}

Result<std::string> gunzip(std::string_view bytes) {
    z_stream stream{};
    if (bytes.size() > limits::unpackedBytes)
        return fail(unpacksTooFar(bytes.size()));
    if (inflateInit2(&stream, 16 + MAX_WBITS) != Z_OK)
        return fail(outOfMemory());
    const auto closer = qScopeGuard([&] { inflateEnd(&stream); });
    stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));
    stream.avail_in = uInt(bytes.size());
    std::string output;
    for (int state = Z_OK; state != Z_STREAM_END;) {
        if (output.size() > mostUnpacked(bytes.size()))
            return fail(unpacksTooFar(bytes.size()));
        stream.avail_out = 1 << 16;
        output.resize(output.size() + stream.avail_out);
        stream.next_out = reinterpret_cast<Bytef*>(&output[output.size() - stream.avail_out]);
        state = inflate(&stream, Z_NO_FLUSH);
        if (state != Z_OK && state != Z_STREAM_END)
            return fail(tr("it is a gzip file that is cut off or damaged"));
        output.erase(output.size() - stream.avail_out);
    }
    return output;
}

} // namespace frisket::importer
