#pragma once

#include "core/io/gltf/output.h"
#include "core/io/gltf/source.h"

#include <map>

/// What a file says that Frisket passes on without using it: credits and `extras`.
namespace frisket::gltf {

/// A value as text, to be written out again. Empty if there is none; empty with a warning if it nests too deeply.
QByteArray keptText(Source& source, Json value);

inline Extras readExtras(Source& source, Json item) {
    return keptText(source, item["extras"]);
}
void writeExtras(JsonWriter& json, const Extras& extras, std::string_view key = "extras");

/// The provenance of each node. A foreign file has one for all; a scene file lists those of the files it was made from.
class ProvenanceReader {
public:
    explicit ProvenanceReader(Source& source);

    ProvenanceRef of(Json node) const;

private:
    const Source& m_source;
    ProvenanceRef m_ofFile;
    std::vector<ProvenanceRef> m_listed;
};

class ProvenanceWriter {
public:
    ProvenanceWriter(const Scene& scene, ObjectSpan ids);

    /// Every copyright, a line each.
    void writeCopyright(JsonWriter& json) const;
    /// Where several files had extras in the same place, they are listed under `sources`.
    void writeExtras(JsonWriter& json, Extras Provenance::*place) const;
    /// The editor's own data, on the root and on a node.
    void writeList(JsonWriter& json) const;
    void writeReference(JsonWriter& json, const Object& object) const;

private:
    std::vector<const Provenance*> m_list;
    std::map<const Provenance*, std::size_t> m_indices;
};

} // namespace frisket::gltf
