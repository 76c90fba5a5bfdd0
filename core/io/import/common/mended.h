#pragma once

#include "core/result.h"
#include "core/scene/space.h"

#include <QStringList>
#include <glm/vec2.hpp>

#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>

namespace frisket {
struct CameraLens;
}

/// Assimp misreads, refuses or dies on many ordinary files. The menders rewrite a file as the plainest form of its
/// content, which Assimp reads well, and set aside what Assimp would lose: names, double precision, texture options.
/// They touch no files, take any bytes, and give errors that name the cause only.
namespace frisket::importer {

struct TextureReference {
    QString path;
    std::filesystem::path from; ///< The folder of the file that names it, if that is not the model.
    glm::vec2 offset{0};        ///< With v running upwards, as in MTL.
    glm::vec2 scale{1};
    bool isClamped = false;
    float bumpScale = 1;
};

/// Materials in MTL, where the name of each, and of each texture, is its index here.
struct MendedMaterials {
    std::vector<std::string> definitions;
    QStringList names;
    std::vector<TextureReference> textures;
    QStringList otherTextures; ///< The paths of the kinds of map that are not drawn.
};

struct MendedObject {
    QString name;                      ///< Empty if the author gave none.
    std::optional<std::size_t> parent; ///< An earlier object.
    glm::dvec3 origin{0};              ///< In the world; its vertices are written relative to this.
};

/// One file for Assimp.
struct MendedPiece {
    enum class Format : std::uint8_t { Obj, Ply, Stl };

    Format format = Format::Ply;
    std::string bytes;
    std::size_t object = 0; ///< That its faces belong to. In OBJ, each group's name is that number instead.
    QString texture;        ///< For PLY.
    std::string library;    ///< For OBJ: the MTL file of the materials that it uses.
};

/// An OBJ, STL, PLY or OFF model.
struct MendedModel {
    std::vector<MendedObject> objects;
    std::vector<MendedPiece> pieces;
    MendedMaterials materials;
    QStringList warnings;
};

/// What an OBJ piece calls its library.
constexpr const char* mendedLibraryName = "mended.mtl";

struct MaterialLibrary {
    std::string bytes;
    std::filesystem::path folder;
};
/// Gives the MTL file of a name. An empty name asks for the one that is named like the model.
using LibraryReader = std::function<std::optional<MaterialLibrary>(const QString& name)>;

Result<MendedModel> mendObj(std::string_view bytes, const LibraryReader& readLibrary);
Result<MendedModel> mendStl(std::string_view bytes);
Result<MendedModel> mendPly(std::string_view bytes);
Result<MendedModel> mendOff(std::string_view bytes);
/// XYZ and PTS: a point on each line.
Result<MendedModel> mendPoints(std::string_view bytes);

/// Defines each of `names`, in that order. An empty name stands for faces without a material.
MendedMaterials mendMtl(const std::vector<MaterialLibrary>& libraries, const QStringList& names, QStringList& warnings);

/// What Assimp's tree of nodes gets wrong, by the names that it gives nodes and meshes.
struct SceneHints {
    struct Node {
        QString name;
        std::optional<glm::dmat4> transform;    ///< Replaces Assimp's.
        glm::dvec3 lostTranslation{0};          ///< What rounding to floats took from Assimp's.
        std::shared_ptr<const CameraLens> lens; ///< Of its camera, in the file's unit.
    };

    std::map<std::string, Node> nodes;
    std::map<std::string, glm::dvec3> meshOrigins;
    std::optional<glm::dmat4> rootTransform; ///< To metres, y up.
    bool statesSidedness = false;            ///< A material that is not marked two-sided is meant to have one side.
};

/// A Collada or FBX model.
struct MendedScene {
    std::string bytes;
    SceneHints hints;
};

Result<MendedScene> mendCollada(std::string_view bytes);
Result<MendedScene> mendBinaryFbx(std::string_view bytes);

/// Strict JSON in UTF-8, from glTF text in any encoding, with comments, trailing commas or numbers such as `.5`.
std::string mendJson(std::string_view bytes);

} // namespace frisket::importer
