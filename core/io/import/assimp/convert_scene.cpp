#include "core/io/import/assimp/convert_scene.h"

#include "core/io/file_limits.h"
#include "core/io/import/assimp/assimp_reader.h"
#include "core/io/import/assimp/convert_cameras.h"
#include "core/io/import/assimp/convert_lights.h"
#include "core/io/import/assimp/convert_material.h"
#include "core/io/import/assimp/convert_mesh.h"
#include "core/io/import/common/messages.h"
#include "core/io/import/common/text.h"

#include <QRegularExpression>
#include <assimp/commonMetaData.h>
#include <assimp/scene.h>

namespace frisket::importer {
namespace {

glm::dmat4 toMatrix(const aiMatrix4x4& matrix) {
    glm::dmat4 result(1);
    for (int column = 0; column < 4; ++column)
        for (int row = 0; row < 3; ++row)
            result[column][row] = matrix[unsigned(row)][column];
    return result;
}

bool isFinite(const glm::dmat4& matrix) {
    return std::isfinite(glm::dot(matrix * glm::dvec4(1), glm::dvec4(1)));
}

template <class Value>
Value metadata(const aiScene& scene, const char* key, Value fallback) {
    if (scene.mMetaData)
        scene.mMetaData->Get(key, fallback);
    return fallback;
}

QString generatorOf(const aiScene& scene) {
    return decodeText(metadata(scene, AI_METADATA_SOURCE_GENERATOR, aiString()).C_Str());
}

/// FBX counts in centimetres times a factor, and names the axes that point right, up and to the front.
glm::dmat4 fbxToMetres(const aiScene& scene) {
    const double factor = metadata(scene, "UnitScaleFactor", double(metadata(scene, "UnitScaleFactor", 1.0F)));
    glm::dmat3 turn(0);
    int row = 0;
    for (const std::string axis : {"CoordAxis", "UpAxis", "FrontAxis"}) {
        turn[std::clamp(metadata(scene, axis.c_str(), row), 0, 2)][row] =
            metadata(scene, (axis + "Sign").c_str(), 1) < 0 ? -1 : 1;
        ++row;
    }
    return glm::dmat4((glm::determinant(turn) != 0 ? turn : glm::dmat3(1)) * (factor > 0 ? factor / 100 : 0.01));
}

bool matches(const QString& name, const char* pattern) {
    static std::map<const char*, QRegularExpression> compiled;
    return name.contains(compiled.try_emplace(pattern, QLatin1String(pattern)).first->second);
}

/// Names that Assimp gives to nodes of its own making, to nodes and meshes that have none, and to roots.
constexpr const char* helperNames = R"(^(<\w+>|\$\$\$DUMMY|\$dummy_root|\$CSM_DummyRoot|\$Rel\w+)$|_\$AssimpFbx\$_)";
constexpr const char* placeholderNames =
    R"(^(|<\w+>|\$\w+\$.*|\$\$\$.*|defaultobject|UNNAMED(_\d+)?|3DSMesh_\d+|AC[A-Z][a-z]+_\d+)$)";
constexpr const char* rootNames = R"(^(RootNode|ROOT|Root|WORLD|3MF|\w+_root|/.*)$)";

std::size_t elementCount(const aiMesh& mesh) {
    std::size_t count = mesh.HasFaces() ? 0 : mesh.mNumVertices;
    for (const aiFace& face : std::span(mesh.mFaces, mesh.HasFaces() ? mesh.mNumFaces : 0))
        count += std::max(face.mNumIndices, 3U) - 2;
    return count;
}

class SceneConverter {
public:
    SceneConverter(const aiScene& source, const QString& formatName, const SceneHints& hints, ImportJob& job)
        : m_source(source), m_hints(hints), m_job(job), m_isFbx(formatName.contains(u"FBX")),
          m_isCollada(formatName.contains(u"Collada")), m_isBlend(formatName.contains(u"Blender")),
          m_isLightWave(formatName.contains(u"LightWave")),
          // Most programs show these formats' colours as they stand; Blender and glTF mean linear ones.
          m_materials(job, {m_isBlend || formatName.contains(u"glTF") || generatorOf(source).contains(u"Blender"),
                            hints.statesSidedness}) {}

    Result<Scene> convert() {
        if (const Result<> listed = listNodes(); !listed)
            return fail(listed.error().message);
        Scene scene;
        for (std::size_t index = 0; index < m_nodes.size(); ++index) {
            Node& node = m_nodes[index];
            const Node* parent = node.parent ? &m_nodes[*node.parent] : nullptr;
            Object object = shapeOf(node);
            object.name = nameOf(*node.source);
            object.transform =
                translation(parent ? -parent->origin : glm::dvec3(0)) * node.local * translation(node.origin);
            node.id = scene.add(std::move(object), parent ? parent->id : ObjectId::None);
            m_job.observer.progress(0.6 + 0.3 * double(index) / double(m_nodes.size()));
        }
        addLights(scene);
        addCameras(scene);
        noteLosses();
        return scene;
    }

private:
    /// A node that becomes an object.
    struct Node {
        const aiNode* source = nullptr;
        std::optional<std::size_t> parent;
        std::size_t depth = 0;
        glm::dmat4 local{1};
        glm::dmat4 world{1};
        glm::dvec3 origin{0}; ///< Of its mesh, in its own space.
        ObjectId id = ObjectId::None;
    };

    glm::dmat4 transformOf(const aiNode& node) {
        glm::dmat4 transform = toMatrix(node.mTransformation);
        if (&node == m_source.mRootNode) {
            const glm::dmat4 zUpToYUp(glm::dmat3(1, 0, 0, 0, 0, -1, 0, 1, 0));
            transform = m_hints.rootTransform.value_or(m_isFbx     ? fbxToMetres(m_source)
                                                       : m_isBlend ? zUpToYUp
                                                                   : transform);
            if (m_hints.rootTransform || m_isFbx || m_isCollada || m_job.source.format == u"IFC")
                m_job.source.metresPerUnit = glm::length(transform[0]);
            m_job.source.isUpright |= m_job.source.metresPerUnit || transform != glm::dmat4(1);
        } else if (const auto known = m_hints.nodes.find(node.mName.C_Str()); known != m_hints.nodes.end()) {
            transform = known->second.transform.value_or(transform);
        }
        if (isFinite(transform))
            return transform;
        m_job.warnings << tr("The transform of “%1” is not a finite number, and was reset.").arg(nameOf(node));
        return glm::dmat4(1);
    }

    QString nameOf(const aiNode& node) const {
        if (const auto known = m_hints.nodes.find(node.mName.C_Str()); known != m_hints.nodes.end())
            return known->second.name.isEmpty() ? m_job.baseName : known->second.name;
        QString name = decodeText(node.mName.C_Str()).trimmed();
        const bool isRootName = &node == m_source.mRootNode &&
                                (matches(name, rootNames) || name == decodeText(m_job.path.filename().native()));
        if (!isRootName && !matches(name, placeholderNames))
            return name;
        const aiMesh* mesh = node.mNumMeshes > 0 ? meshAt(node.mMeshes[0]) : nullptr;
        const QString meshName = mesh ? decodeText(mesh->mName.C_Str()).trimmed() : QString();
        return matches(meshName, placeholderNames) || matches(meshName, R"(^\d+$)") ? m_job.baseName : meshName;
    }

    const aiMesh* meshAt(unsigned index) const {
        return index < m_source.mNumMeshes ? m_source.mMeshes[index] : nullptr;
    }

    bool isWrapper(const aiNode& node) const {
        if (node.mNumMeshes > 0)
            return false;
        const QString name = decodeText(node.mName.C_Str());
        return matches(name, helperNames) || (m_isLightWave && name.startsWith(u"Pivot-")) ||
               (&node == m_source.mRootNode && (m_isFbx || m_isCollada || nameOf(node) == m_job.baseName));
    }

    /// Fills `m_nodes`, parents first, and checks the limits before any mesh is converted.
    Result<> listNodes() {
        std::vector<std::size_t> meshElements;
        for (unsigned index = 0; index < m_source.mNumMeshes; ++index)
            meshElements.push_back(meshAt(index) ? elementCount(*meshAt(index)) : 0);
        std::size_t elements = 0;
        std::vector<Node> pending;
        if (m_source.mRootNode)
            pending.push_back({m_source.mRootNode});
        while (!pending.empty()) {
            Node node = pending.back();
            pending.pop_back();
            const aiNode& source = *node.source;
            const glm::dmat4 transform = transformOf(source);
            m_rootTransform = &source == m_source.mRootNode ? transform : m_rootTransform;
            node.local *= transform;
            node.world *= transform;
            if (const auto known = m_hints.nodes.find(source.mName.C_Str()); known != m_hints.nodes.end())
                node.local[3] +=
                    (node.parent ? glm::dmat4(1) : m_rootTransform) * glm::dvec4(known->second.lostTranslation, 0);
            Node child = node; // A wrapper hands its transform on to its children.
            if (!isWrapper(source)) {
                child = {nullptr, m_nodes.size(), node.depth + 1, glm::dmat4(1), node.world};
                m_nodes.push_back(node);
                m_worlds.emplace(source.mName.C_Str(), node.world);
            }
            for (const unsigned mesh : std::span(source.mMeshes, source.mNumMeshes))
                elements += meshAt(mesh) ? meshElements[mesh] : 0;
            if (elements > limits::elements)
                return fail(tooManyElements());
            if (m_nodes.size() > limits::objects)
                return fail(tooManyObjects());
            if (child.depth > limits::nesting)
                return fail(nestedTooDeeply());
            for (unsigned index = source.mNumChildren; index-- > 0;)
                if ((child.source = source.mChildren[index]))
                    pending.push_back(child);
        }
        return {};
    }

    glm::dvec3 originOf(const aiMesh* mesh) const {
        const auto known = mesh ? m_hints.meshOrigins.find(mesh->mName.C_Str()) : m_hints.meshOrigins.end();
        return known != m_hints.meshOrigins.end() ? known->second : glm::dvec3(0);
    }

    /// Other formats store skinned vertices where they rest. Collada's get there only through their bones.
    std::vector<glm::dmat4> poseOf(const aiMesh& mesh, const Node& node) const {
        // Bones take vertices to the world, except that Blender 2.8 and later means the node's transform on top.
        const bool isInNode = matches(generatorOf(m_source), R"(Blender (2\.[89]|[3-9]))");
        const glm::dmat4 toNode = glm::inverse(isInNode ? m_rootTransform : node.world);
        std::vector<glm::dmat4> pose;
        for (const aiBone* bone : std::span(mesh.mBones, m_isCollada && mesh.HasBones() ? mesh.mNumBones : 0)) {
            const auto joint = m_worlds.find(bone->mName.C_Str());
            if (joint == m_worlds.end())
                return {};
            pose.push_back(toNode * joint->second * toMatrix(bone->mOffsetMatrix));
        }
        return std::ranges::all_of(pose, isFinite) ? pose : std::vector<glm::dmat4>();
    }

    /// An object with the node's mesh and materials. Nodes with the same meshes share one.
    Object shapeOf(Node& node) {
        const std::vector<unsigned> indices(node.source->mMeshes, node.source->mMeshes + node.source->mNumMeshes);
        if (indices.empty())
            return {};
        node.origin = originOf(meshAt(indices.front()));
        const auto [shape, isNew] = m_shapes.try_emplace(indices);
        if (!isNew)
            return shape->second;
        std::vector<MeshPart> parts;
        for (const unsigned index : indices) {
            const aiMesh* mesh = meshAt(index);
            if (!mesh || (!mesh->HasFaces() && mesh->mPrimitiveTypes != aiPrimitiveType_POINT))
                continue;
            const Material material = m_materials.convert(m_source, mesh->mMaterialIndex);
            const MeshRules rules{poseOf(*mesh, node), originOf(mesh) - node.origin};
            for (MeshPart& part : convertMesh(*mesh, rules, m_job.warnings)) {
                shape->second.materials.push_back(m_materials.fittedTo(part, material));
                parts.push_back(std::move(part));
            }
        }
        if (!parts.empty())
            shape->second.mesh = makeMesh(std::move(parts));
        return shape->second;
    }

    std::multimap<std::string, ObjectId> objectsByName() const {
        std::multimap<std::string, ObjectId> objects;
        for (const Node& node : m_nodes)
            objects.emplace(node.source->mName.C_Str(), node.id);
        return objects;
    }

    void addCameras(Scene& scene) const {
        if (m_source.HasCameras() && (m_isFbx || m_isCollada))
            convertCameras(m_source, m_hints, objectsByName(), {m_isFbx, glm::length(m_rootTransform[0])}, scene,
                           m_job.warnings);
        else if (m_source.HasCameras())
            m_job.warnings << tr("Cameras were not kept.");
    }

    void addLights(Scene& scene) const {
        if (!m_source.HasLights())
            return;
        if (!m_isFbx && !m_isCollada) {
            m_job.warnings << tr("Lights were not kept.");
            return;
        }
        const LightRules rules{matches(generatorOf(m_source), R"(Blender\D*(2\.[89]|[3-9]))"), m_isFbx};
        if (const std::size_t leftOut = convertLights(m_source, objectsByName(), rules, scene); leftOut > 0)
            m_job.warnings
                << tr("Only sun, point and spot lights were kept, one for each object. Left out: %1.").arg(leftOut);
    }

    void noteLosses() const {
        const std::span meshes(m_source.mMeshes, m_source.mNumMeshes);
        QStringList lost;
        if (m_source.HasAnimations())
            lost << tr("animation");
        if (std::ranges::any_of(meshes, [](const aiMesh* mesh) { return mesh && mesh->HasBones(); }))
            lost << tr("skinning");
        if (std::ranges::any_of(meshes, [](const aiMesh* mesh) { return mesh && mesh->mNumAnimMeshes > 0; }))
            lost << tr("morph targets");
        if (!lost.isEmpty())
            m_job.warnings << tr("The model is shown in its rest pose. Not kept: %1.").arg(lost.join(u", "));
        m_job.noteUnusedTextures(m_materials.namedTextures());
    }

    const aiScene& m_source;
    const SceneHints& m_hints;
    ImportJob& m_job;
    bool m_isFbx;
    bool m_isCollada;
    bool m_isBlend;
    bool m_isLightWave;
    MaterialConverter m_materials;
    glm::dmat4 m_rootTransform{1}; ///< Top-level objects take it into their own.
    std::vector<Node> m_nodes;
    std::map<std::string, glm::dmat4> m_worlds; ///< By node name, for bones.
    std::map<std::vector<unsigned>, Object> m_shapes;
};

} // namespace

Result<Scene> readWithAssimp(std::string_view bytes, const SceneHints& hints, ImportJob& job,
                             const std::string& suffix) {
    AssimpReader reader(job);
    const std::string path = job.path.native() + suffix;
    reader.provide(path, bytes);
    return reader.read(path, 0.1, 0.6).and_then([&](const aiScene* source) {
        return SceneConverter(*source, reader.formatName(), hints, job).convert();
    });
}

} // namespace frisket::importer
