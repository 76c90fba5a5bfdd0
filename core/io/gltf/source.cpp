#include "core/io/gltf/source.h"

#include <QtEndian>
#include <meshoptimizer.h>

#include <algorithm>

namespace frisket::gltf {
namespace {

/// A file may take this much memory, and so much more for each of its bytes: ample for the best compression.
constexpr std::size_t baseMemory = std::size_t(256) << 20;
constexpr std::size_t memoryPerByte = 256;

Result<QByteArray> decodeDataUri(std::string_view uri) {
    const std::size_t comma = uri.find(',');
    if (comma == std::string_view::npos)
        return fail(Messages::tr("a data URI is damaged"));
    QByteArray payload = QByteArray::fromRawData(uri.data() + comma + 1, qsizetype(uri.size() - comma - 1));
    if (!uri.substr(0, comma).ends_with(";base64"))
        return QByteArray::fromPercentEncoding(payload);
    if (payload.contains('%'))
        payload = QByteArray::fromPercentEncoding(payload);
    return QByteArray::fromBase64(payload);
}

/// Whether meshoptimizer, which asserts on anything else, takes these parameters.
bool isValidMeshopt(std::string_view mode, std::string_view filter, std::size_t count, std::size_t stride) {
    const bool isUnfiltered = filter.empty() || filter == "NONE";
    if (mode == "TRIANGLES" || mode == "INDICES")
        return isUnfiltered && (stride == 2 || stride == 4) && (mode == "INDICES" || count % 3 == 0);
    if (mode != "ATTRIBUTES" || stride == 0 || stride > 256 || stride % 4 != 0)
        return false;
    return isUnfiltered || filter == "EXPONENTIAL" || (filter == "OCTAHEDRAL" && stride <= 8) ||
           (filter == "QUATERNION" && stride == 8);
}

} // namespace

void refuseMissingEntry(const char* table) {
    refuse(Messages::tr("it refers to an entry of \"%1\" that does not exist").arg(table));
}

std::size_t Table::indexOf(Json reference) const {
    const std::optional<std::size_t> index = reference.index();
    if (!index || *index >= m_items.size())
        refuseMissingEntry(m_name);
    return *index;
}

Source::Source(QByteArrayView bytes, const SideFileReader& sideFiles)
    : m_chunks(split(bytes)), m_document(m_nodes.takeFrom(m_chunks.json)), m_sideFiles(sideFiles),
      m_isSceneFile(root().extension(extension::frisket)), m_buffers(root(), "buffers"), m_views(root(), "bufferViews"),
      m_bufferBytes(m_buffers.size()), m_viewBytes(m_views.size()),
      m_memoryLeft(baseMemory + memoryPerByte * std::size_t(bytes.size())) {
    m_nodes.takeFrom(root()["nodes"]);
    checkVersions();
}

Source::Chunks Source::split(QByteArrayView bytes) {
    const auto word = [&](qsizetype at) { return qFromLittleEndian<std::uint32_t>(bytes.data() + at); };
    if (bytes.size() < 4 || word(0) != glbMagic)
        return {bytes, {}};
    if (bytes.size() >= 8 && word(4) != 2)
        refuse(Messages::tr("it is binary glTF %1, and only version 2 can be read").arg(word(4)));
    if (bytes.size() < 20)
        refuse(Messages::tr("it is cut off"));
    Chunks chunks;
    // Exporters get the total length wrong in both directions, so only the chunks' own lengths count.
    for (qsizetype at = 12; at + 8 <= bytes.size() && chunks.binary.isNull();) {
        const qsizetype length = word(at);
        const qsizetype left = bytes.size() - at - 8 - length;
        const bool isJson = at == 12 && word(at + 4) == jsonChunk;
        const bool isBinary = word(at + 4) == binaryChunk;
        if (left < 0 && (isJson || isBinary))
            refuse(Messages::tr("it is cut off"));
        if (isJson)
            chunks.json = bytes.sliced(at + 8, length);
        else if (isBinary)
            chunks.binary = bytes.sliced(at + 8, length);
        at += 8 + length;
    }
    while (chunks.json.endsWith('\0'))
        chunks.json.chop(1);
    return chunks;
}

void Source::checkVersions() const {
    const Json version = root()["asset"]["version"];
    if (!root()["asset"])
        refuse(Messages::tr("it is not glTF: it has no \"asset\""));
    if (!version.text().empty() && version.text() != "2" && !version.text().starts_with("2."))
        refuse(Messages::tr("it is glTF %1, and only version 2 can be read").arg(version.string().left(20)));
    if (!m_isSceneFile)
        return;
    const double format = editorData(root())["version"].number(0);
    if (format > sceneFormatVersion)
        refuse(Messages::tr("it was saved by a newer version of Frisket (scene format %1; this version reads up to %2)")
                   .arg(format)
                   .arg(sceneFormatVersion));
    if (format < 1)
        refuse(Messages::tr("its scene format version is missing or damaged"));
}

Result<QByteArray> Source::readUri(std::string_view uri) const {
    if (uri.starts_with("data:"))
        return decodeDataUri(uri);
    if (!m_sideFiles || m_isSceneFile)
        return fail(Messages::tr("it lies outside the file"));
    return m_sideFiles(QString::fromUtf8(uri.data(), qsizetype(uri.size())));
}

QByteArrayView Source::buffer(Json reference) {
    const std::size_t index = m_buffers.indexOf(reference);
    std::optional<QByteArrayView>& known = m_bufferBytes[index];
    if (known)
        return *known;
    const Json uri = m_buffers[index]["uri"];
    if (uri.text().empty())
        return known.emplace(index == 0 ? m_chunks.binary : QByteArrayView());
    const auto [entry, isNew] = m_bytesByUri.try_emplace(uri.text());
    if (isNew) {
        Result<QByteArray> bytes = readUri(uri.text());
        if (!bytes)
            refuse(Messages::tr("its buffer \"%1\" cannot be read: %2")
                       .arg(uri.string().left(200), bytes.error().message));
        m_memoryLeft += memoryPerByte * std::size_t(bytes->size());
        entry->second = std::move(*bytes);
    }
    return known.emplace(entry->second);
}

QByteArrayView Source::range(Json view) {
    const QByteArrayView bytes = buffer(view["buffer"]);
    const std::size_t offset = view["byteOffset"].index().value_or(0);
    const std::size_t length = view["byteLength"].index().value_or(0);
    if (offset + length > std::size_t(bytes.size()))
        refuse(Messages::tr("it is cut off, or a buffer view reaches past its data"));
    return bytes.sliced(qsizetype(offset), qsizetype(length));
}

QByteArrayView Source::decompress(Json compression) {
    const QByteArrayView packed = range(compression);
    const std::size_t count = compression["count"].index().value_or(0);
    const std::size_t stride = compression["byteStride"].index().value_or(0);
    const std::string_view mode = compression["mode"].text();
    const std::string_view filter = compression["filter"].text();
    const QString damaged = Messages::tr("its meshopt-compressed data is damaged");
    constexpr std::size_t bestRatio = 64; // Two bits for a run of sixteen bytes.
    if (count == 0 || !isValidMeshopt(mode, filter, count, stride) ||
        count * stride / bestRatio > std::size_t(packed.size()))
        refuse(damaged);

    using Decoder = int (*)(void*, std::size_t, std::size_t, const uchar*, std::size_t);
    const Decoder decode = mode == "ATTRIBUTES"  ? Decoder(meshopt_decodeVertexBuffer)
                           : mode == "TRIANGLES" ? Decoder(meshopt_decodeIndexBuffer)
                                                 : Decoder(meshopt_decodeIndexSequence);
    char* bytes = allocate(count, stride);
    if (decode(bytes, count, stride, reinterpret_cast<const uchar*>(packed.data()), std::size_t(packed.size())) != 0)
        refuse(damaged);
    if (filter == "OCTAHEDRAL")
        meshopt_decodeFilterOct(bytes, count, stride);
    else if (filter == "QUATERNION")
        meshopt_decodeFilterQuat(bytes, count, stride);
    else if (filter == "EXPONENTIAL")
        meshopt_decodeFilterExp(bytes, count, stride);
    return {bytes, qsizetype(count * stride)};
}

Source::View Source::view(Json reference) {
    const std::size_t index = m_views.indexOf(reference);
    if (!m_viewBytes[index]) {
        const Json compression = m_views[index].extension(extension::meshopt);
        m_viewBytes[index] = View{compression ? decompress(compression) : range(m_views[index]),
                                  m_views[index]["byteStride"].index().value_or(0)};
    }
    return *m_viewBytes[index];
}

void Source::claimMemory(std::size_t count, std::size_t bytesEach) {
    if (bytesEach > 0 && count > m_memoryLeft / bytesEach)
        refuse(Messages::tr("it declares far more data than a file of its size can hold, which is over the limit"));
    m_memoryLeft -= count * bytesEach;
}

char* Source::allocate(std::size_t count, std::size_t bytesEach) {
    claimMemory(count, bytesEach);
    return m_allocations.emplace_back(count * bytesEach).data();
}

void Source::warn(const QString& warning) {
    if (!m_warned.contains(warning))
        m_warnings << *m_warned.insert(warning);
}

} // namespace frisket::gltf
