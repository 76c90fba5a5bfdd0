#include "core/io/export/zip.h"

#include <QIODevice>
#include <QScopeGuard>
#include <zip.h>

#include <array>
#include <tuple>

namespace frisket::exporting {

Result<> writeZip(std::span<const ZipMember> members, QIODevice& device, const Progress& progress) {
    constexpr int quickDeflate = 4;
    constexpr zip_uint16_t firstDosDate = 0x21; // 1 January 1980.
    zip_source_t* memory = zip_source_buffer_create(nullptr, 0, 0, nullptr);
    const auto release = qScopeGuard([&] { zip_source_free(memory); });
    zip_t* archive = memory ? zip_open_from_source(memory, ZIP_TRUNCATE, nullptr) : nullptr;
    if (!archive)
        throw std::bad_alloc();
    zip_source_keep(memory);
    void* const state = const_cast<Progress*>(&progress);
    const auto report = [](zip_t*, double fraction, void* of) {
        std::ignore = static_cast<Progress*>(of)->reach(fraction);
    };
    const auto isCancelled = [](zip_t*, void* of) { return int(static_cast<Progress*>(of)->isCancelled()); };
    zip_register_progress_callback_with_state(archive, 0.005, report, nullptr, state);
    zip_register_cancel_callback_with_state(archive, isCancelled, nullptr, state);
    bool isSound = true;
    for (const ZipMember& member : members) {
        zip_source_t* source = zip_source_buffer(archive, member.bytes.data(), member.bytes.size(), 0);
        const zip_int64_t index = source ? zip_file_add(archive, member.name.c_str(), source, ZIP_FL_ENC_UTF_8) : -1;
        if (index < 0)
            zip_source_free(source);
        isSound = isSound && index >= 0 &&
                  zip_set_file_compression(archive, index, ZIP_CM_DEFLATE, quickDeflate) == 0 &&
                  zip_file_set_dostime(archive, index, 0, firstDosDate, 0) == 0;
    }
    if (!isSound || zip_close(archive) != 0) {
        const QString cause = QString::fromUtf8(zip_strerror(archive));
        zip_discard(archive);
        return fail(cause);
    }
    std::array<char, 1 << 16> chunk{};
    zip_int64_t size = zip_source_open(memory);
    while (size >= 0 && (size = zip_source_read(memory, chunk.data(), chunk.size())) > 0)
        device.write(chunk.data(), size);
    if (size < 0)
        return fail(QString::fromUtf8(zip_error_strerror(zip_source_error(memory))));
    return {};
}

} // namespace frisket::exporting
