#pragma once

#include "core/io/scene_file.h"

#include <QByteArrayList>

namespace frisket::test {

/// Builds a .gltf from JSON text in which ' stands for ". Accessor 0 is a unit square, corner by corner.
class Model {
public:
    Model() { accessor<float>("VEC3", {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0}); }

    /// Accessor i has buffer view i and buffer i.
    template <class Number>
    Model& accessor(const QByteArray& type, const std::vector<Number>& numbers, const QByteArray& more = {}) {
        const QByteArray bytes(reinterpret_cast<const char*>(numbers.data()),
                               qsizetype(numbers.size()) * sizeof(Number));
        const std::size_t width = type == "SCALAR" ? 1 : type == "MAT4" ? 16 : type.back() - '0';
        const int code =
            std::is_same_v<Number, float> ? 5126 : 5118 + 2 * int(sizeof(Number)) + std::is_unsigned_v<Number>;
        const QByteArray index = QByteArray::number(m_buffers.size());
        m_buffers << "{'uri':'data:application/octet-stream;base64," + bytes.toBase64() + "'}";
        m_views << "{'buffer':" + index + ",'byteLength':" + QByteArray::number(bytes.size()) + '}';
        return declare("{" + more + "'bufferView':" + index + ",'type':'" + type + "','componentType':" +
                       QByteArray::number(code) + ",'count':" + QByteArray::number(numbers.size() / width) + '}');
    }

    Model& declare(const QByteArray& accessor) {
        m_accessors << accessor;
        return *this;
    }

    /// `members` come first, so they take the place of the default: one node that shows one mesh.
    QByteArray text(const QByteArray& members) const {
        return QByteArray("{" + members +
                          ",'asset':{'version':'2.0'},'nodes':[{'mesh':0}],'meshes':[{'primitives':[{'mode':6," +
                          "'attributes':{'POSITION':0}}]}],'accessors':[" + m_accessors.join(',') +
                          "],'bufferViews':[" + m_views.join(',') + "],'buffers':[" + m_buffers.join(',') + "]}")
            .replace('\'', '"');
    }

    /// Throws, which fails the test, if the model is refused.
    LoadedScene read(const QByteArray& members) const { return readGltf(text(members)).value(); }
    LoadedScene readPrimitive(const QByteArray& primitive, const QByteArray& members = "'x':0") const {
        return read("'meshes':[{'primitives':[{" + primitive + "}]}]," + members);
    }

private:
    QByteArrayList m_accessors;
    QByteArrayList m_views;
    QByteArrayList m_buffers;
};

inline MeshPart firstPart(const LoadedScene& loaded) {
    return loaded.scene.object(ObjectId(1)).mesh->parts().at(0);
}

inline Material firstMaterial(const QByteArray& material, const QByteArray& members = "'x':0") {
    const LoadedScene loaded = Model().readPrimitive("'mode':6,'attributes':{'POSITION':0},'material':0",
                                                     "'materials':[" + material + "]," + members);
    return *loaded.scene.object(ObjectId(1)).materials.at(0);
}

inline QByteArray dataUri(const ImageRef& image) {
    return "data:image/any;base64," + image->bytes.toBase64();
}

} // namespace frisket::test
