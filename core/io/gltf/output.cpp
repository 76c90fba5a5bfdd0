#include "core/io/gltf/output.h"

#include "core/io/gltf/refusal.h"
#include "core/io/work_meter.h"

#include <QIODevice>

namespace frisket::gltf {
namespace {

qsizetype paddingAfter(qsizetype size) {
    return -size & 3;
}

} // namespace

std::size_t Output::addView(QByteArrayView bytes, Target target) {
    const qsizetype offset = m_binarySize;
    m_pieces.push_back(bytes);
    m_binarySize += bytes.size() + paddingAfter(bytes.size());
    return m_views.add([&](JsonWriter& json) {
        json.field("buffer", 0);
        json.field("byteOffset", offset);
        json.field("byteLength", bytes.size());
        json.fieldUnless("target", int(target), int(Target::None));
    });
}

void Output::writeTables(JsonWriter& json) const {
    m_views.writeTo(json, "bufferViews");
    if (m_binarySize > 0)
        json.key("buffers").array([&] { json.object([&] { json.field("byteLength", m_binarySize); }); });
    const auto writeNames = [&](std::string_view key, const std::set<std::string_view>& names) {
        if (!names.empty())
            json.key(key).array([&] {
                for (const std::string_view name : names)
                    json.value(name);
            });
    };
    writeNames("extensionsUsed", m_used);
    writeNames("extensionsRequired", m_required);
}

Result<> Output::write(const JsonWriter& json, QIODevice& device, const Progress& progress) const {
    const QByteArrayView text(json.text());
    const qsizetype jsonSize = text.size() + paddingAfter(text.size());
    const qsizetype total = 20 + jsonSize + (m_binarySize > 0 ? 8 + m_binarySize : 0);
    if (total > std::numeric_limits<std::uint32_t>::max())
        return fail(Messages::tr("it would take %L1 GB, and a binary glTF file holds at most 4 GB")
                        .arg(double(total) / (1 << 30), 0, 'f', 1));

    WorkMeter meter(progress, total);
    const auto put = [&](const void* bytes, qsizetype size) {
        constexpr qsizetype mostAtOnce = 1 << 22;
        for (qsizetype done = 0; done < size; done += mostAtOnce) {
            const qsizetype part = std::min(mostAtOnce, size - done);
            if (device.write(static_cast<const char*>(bytes) + done, part) != part)
                return false;
            meter.advance(part);
        }
        return true;
    };
    const auto putWords = [&](std::initializer_list<std::uint32_t> words) {
        return put(words.begin(), 4 * qsizetype(words.size()));
    };
    bool isWritten = putWords({glbMagic, 2, std::uint32_t(total), std::uint32_t(jsonSize), jsonChunk}) &&
                     put(text.data(), text.size()) && put("   ", paddingAfter(text.size())) &&
                     (m_binarySize == 0 || putWords({std::uint32_t(m_binarySize), binaryChunk}));
    constexpr std::uint32_t zeros = 0;
    for (const QByteArrayView piece : m_pieces)
        isWritten = isWritten && put(piece.data(), piece.size()) && put(&zeros, paddingAfter(piece.size()));
    return isWritten ? Result<>() : fail(device.errorString());
}

} // namespace frisket::gltf
