#pragma once

#include "core/io/gltf/json.h"
#include "core/io/gltf/names.h"
#include "core/io/gltf/node_table.h"
#include "core/io/gltf/refusal.h"
#include "core/io/scene_file.h"

#include <QSet>

#include <map>

namespace frisket::gltf {

/// Refuses a file that refers to an entry that the named array does not have.
[[noreturn]] void refuseMissingEntry(const char* table);

/// One of a glTF's top-level arrays.
class Table {
public:
    Table(Json root, const char* name) : m_name(name), m_items(root[name].items()) {}

    std::size_t size() const { return m_items.size(); }
    Json operator[](std::size_t index) const { return m_items[index]; }
    /// The index that `reference` holds. Refuses the file if there is no such item.
    std::size_t indexOf(Json reference) const;
    Json at(Json reference) const { return m_items[indexOf(reference)]; }

private:
    const char* m_name;
    std::vector<Json> m_items;
};

/// The file being read: its JSON, its bytes, and the warnings and memory that reading has run up.
class Source {
public:
    /// Refuses versions that cannot be read.
    Source(QByteArrayView bytes, const SideFileReader& sideFiles);

    /// Its array of nodes is empty; see `nodes`.
    Json root() const { return m_document.root(); }
    NodeTable& nodes() { return m_nodes; }
    bool isSceneFile() const { return m_isSceneFile; }
    /// The editor's own data on an item; nothing in a foreign file.
    Json editorData(Json item) const { return m_isSceneFile ? item.extension(extension::frisket) : Json(); }

    struct View {
        QByteArrayView bytes;   ///< Decompressed. Valid as long as the source.
        std::size_t stride = 0; ///< 0 when tightly packed.
    };
    View view(Json reference);
    /// The bytes of a data URI or of a side file.
    Result<QByteArray> readUri(std::string_view uri) const;

    /// Call before allocating. Refuses a file that would take memory out of all proportion to its size.
    void claimMemory(std::size_t count, std::size_t bytesEach);
    /// Zeroed and claimed memory that lasts as long as the source.
    char* allocate(std::size_t count, std::size_t bytesEach);

    /// Repeats are dropped.
    void warn(const QString& warning);
    const QStringList& warnings() const { return m_warnings; }

private:
    struct Chunks {
        QByteArrayView json;
        QByteArrayView binary;
    };

    static Chunks split(QByteArrayView bytes);
    void checkVersions() const;
    QByteArrayView buffer(Json reference);
    QByteArrayView range(Json view);
    QByteArrayView decompress(Json compression);

    Chunks m_chunks;
    NodeTable m_nodes;
    JsonDocument m_document;
    const SideFileReader& m_sideFiles;
    bool m_isSceneFile;
    Table m_buffers;
    Table m_views;
    std::vector<std::optional<QByteArrayView>> m_bufferBytes;
    std::vector<std::optional<View>> m_viewBytes;
    std::map<std::string_view, QByteArray> m_bytesByUri;
    std::vector<std::vector<char>> m_allocations;
    std::size_t m_memoryLeft;
    QStringList m_warnings;
    QSet<QString> m_warned;
};

} // namespace frisket::gltf
