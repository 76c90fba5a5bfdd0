#pragma once

#include "core/io/gltf/json_writer.h"
#include "core/io/gltf/names.h"
#include "core/progress.h"

#include <set>
#include <vector>

class QIODevice;

namespace frisket::gltf {

enum class Purpose : std::uint8_t {
    Handover,  ///< A scene file that only the editor will read, so it has no fallback images.
    SceneFile, ///< Everything, readable anywhere.
    Export,    ///< Plain glTF, with none of the editor's data.
};

/// The file being written: its binary chunk, and the extensions that it uses.
class Output {
public:
    explicit Output(Purpose purpose) : m_purpose(purpose) {}

    Purpose purpose() const { return m_purpose; }

    enum class Target { None = 0, Vertices = 34962, Indices = 34963 };
    /// Adds a buffer view. The bytes are not copied, and must last until `write`.
    std::size_t addView(QByteArrayView bytes, Target target);

    /// Writes a member of an `extensions` object.
    void writeExtension(JsonWriter& json, std::string_view name, const auto& writeMembers) {
        use(name);
        json.key(name).object(writeMembers);
    }
    /// The same for the editor's own extension, which is left out when empty and from exports.
    void writeEditorData(JsonWriter& json, const auto& writeMembers) {
        if (m_purpose == Purpose::Export)
            return;
        use(extension::frisket);
        json.optionalObject(extension::frisket, writeMembers);
    }
    void use(std::string_view name) { m_used.insert(name); }
    void require(std::string_view name) { m_required.insert(name); }

    /// Writes the top-level members that describe the buffer and the extensions.
    void writeTables(JsonWriter& json) const;
    Result<> write(const JsonWriter& json, QIODevice& device, const Progress& progress) const;

private:
    Purpose m_purpose;
    JsonList m_views;
    std::vector<QByteArrayView> m_pieces;
    qsizetype m_binarySize = 0;
    std::set<std::string_view> m_used;
    std::set<std::string_view> m_required;
};

} // namespace frisket::gltf
