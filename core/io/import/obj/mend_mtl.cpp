#include "core/io/import/common/classic_material.h"
#include "core/io/import/common/messages.h"
#include "core/io/import/common/polygon_mesh.h"
#include "core/io/import/common/text.h"
#include "core/scene/color.h"

namespace frisket::importer {
namespace {

struct MtlMaterial {
    std::map<std::string_view, glm::vec3> colors; ///< By Assimp's spelling of the keyword, as are the next two.
    std::map<std::string_view, float> numbers;
    std::map<std::string_view, TextureReference> maps;
    std::optional<float> transparency;
    QStringList otherMaps;
};

using Spelling = std::pair<std::string_view, std::string_view>; // In lower case, and Assimp's.

std::string_view respelled(std::string_view word, std::initializer_list<Spelling> spellings) {
    const auto found =
        std::ranges::find_if(spellings, [&](const Spelling& known) { return isKeyword(word, known.first); });
    return found != spellings.end() ? found->second : std::string_view();
}

std::optional<float> takeFinite(std::string_view& text) {
    const std::optional<double> number = takeNumber(text);
    return number && std::isfinite(toFloat(*number)) ? std::optional(float(*number)) : std::nullopt;
}

/// Options start with a dash and come before the file's name, which can hold spaces; some writers put them after.
TextureReference readMap(std::string_view line) {
    TextureReference map;
    std::string_view path;
    for (std::string_view word; !(word = takeWord(line)).empty();) {
        if (isKeyword(word, "-s") || isKeyword(word, "-o")) {
            glm::vec2& vector = isKeyword(word, "-s") ? map.scale : map.offset;
            vector = {takeFinite(line).value_or(vector.x), takeFinite(line).value_or(vector.y)};
            takeNumber(line);
        } else if (isKeyword(word, "-bm")) {
            map.bumpScale = takeFinite(line).value_or(1);
        } else if (isKeyword(word, "-clamp")) {
            map.isClamped = isKeyword(takeWord(line), "on");
        } else if (isKeyword(word, "-t") || isKeyword(word, "-mm")) {
            for (int count = isKeyword(word, "-t") ? 3 : 2; count > 0; --count)
                takeNumber(line);
        } else if (std::ranges::any_of(
                       std::array{"-blendu", "-blendv", "-boost", "-cc", "-texres", "-imfchan", "-type", "-colorspace"},
                       [&](const char* option) { return isKeyword(word, option); })) {
            takeWord(line);
        } else {
            path = {path.empty() ? word.data() : path.data(), word.data() + word.size()};
        }
    }
    map.path = decodeText(unquoted(path));
    return map;
}

/// In sRGB. One number stands for a grey.
std::optional<glm::vec3> readColor(std::string_view line, bool isLinear) {
    const std::optional<float> red = takeFinite(line);
    if (!red)
        return std::nullopt;
    glm::vec3 color{*red, takeFinite(line).value_or(*red), takeFinite(line).value_or(*red)};
    const bool isBytes = !isLinear && color == glm::round(color) && std::max({color.r, color.g, color.b}) > 16;
    color = glm::clamp(color / (isBytes ? 255.0F : 1.0F), 0.0F, 1.0F);
    return isLinear ? glm::vec3(linearToSrgb(color.r), linearToSrgb(color.g), linearToSrgb(color.b)) : color;
}

class MtlReader {
public:
    void read(const MaterialLibrary& library) {
        const NarrowText text(library.bytes);
        Lines lines(text.view());
        MtlMaterial ignored;
        MtlMaterial* material = &ignored;
        bool isLinear = false; // Blender writes linear colours, and says who it is.
        while (std::optional<std::string_view> line = lines.next()) {
            isLinear = isLinear || line->starts_with("# Blender");
            const std::string_view keyword = takeWord(*line);
            if (isKeyword(keyword, "newmtl")) {
                const QString name = decodeText(unquoted(nameWithoutComment(*line)));
                const auto [entry, isNew] = m_materials.try_emplace(name);
                material = isNew ? &entry->second : &ignored; // The first definition counts.
                m_byLooseName.try_emplace(loosened(name), material);
            } else {
                readStatement(keyword, *line, isLinear, library.folder, *material);
            }
        }
    }

    const MtlMaterial* find(const QString& name) const {
        if (const auto exact = m_materials.find(name); exact != m_materials.end())
            return &exact->second;
        const auto loose = m_byLooseName.find(loosened(name));
        return loose != m_byLooseName.end() ? loose->second : nullptr;
    }

private:
    static QString loosened(QString name) { return name.replace(u'_', u' ').simplified().toCaseFolded(); }

    static void readStatement(std::string_view keyword, std::string_view line, bool isLinear,
                              const std::filesystem::path& folder, MtlMaterial& material) {
        std::string_view numbers = withoutComment(line);
        if (const auto colorKey = respelled(keyword, {{"kd", "Kd"}, {"ks", "Ks"}, {"ke", "Ke"}}); !colorKey.empty()) {
            if (const std::optional<glm::vec3> color = readColor(numbers, isLinear))
                material.colors[colorKey] = *color;
        } else if (const auto numberKey = respelled(keyword, {{"ns", "Ns"}, {"d", "d"}, {"pr", "Pr"}, {"pm", "Pm"}});
                   !numberKey.empty()) {
            if (trimmed(numbers).starts_with("-halo"))
                takeWord(numbers);
            if (const std::optional<float> number = takeFinite(numbers))
                material.numbers[numberKey] = *number;
        } else if (isKeyword(keyword, "tr")) {
            material.transparency = takeFinite(numbers);
        } else if (const auto mapKey = respelled(keyword, {{"map_kd", "map_Kd"},
                                                           {"map_d", "map_d"},
                                                           {"map_ke", "map_Ke"},
                                                           {"map_emissive", "map_Ke"},
                                                           {"map_bump", "norm"},
                                                           {"bump", "norm"},
                                                           {"norm", "norm"},
                                                           {"map_kn", "norm"},
                                                           {"map_pr", "map_Pr"},
                                                           {"map_pm", "map_Pm"}});
                   !mapKey.empty()) {
            TextureReference map = readMap(nameWithoutComment(line));
            map.from = folder;
            const bool yieldsToNormalMap =
                material.maps.contains(mapKey) && mapKey == "norm" && !isKeyword(keyword, "norm");
            if (!map.path.isEmpty() && !yieldsToNormalMap)
                material.maps[mapKey] = std::move(map);
        } else if (isKeyword(keyword.substr(0, 4), "map_") || isKeyword(keyword, "disp") ||
                   isKeyword(keyword, "refl")) {
            material.otherMaps << readMap(nameWithoutComment(line)).path;
        }
    }

    std::map<QString, MtlMaterial> m_materials;
    std::map<QString, const MtlMaterial*> m_byLooseName;
};

/// Fills in what Assimp would otherwise make up.
MtlMaterial completed(MtlMaterial material) {
    material.colors.try_emplace("Kd", material.maps.contains("map_Kd") ? 1.0F : 0.8F);
    // Some writers mean opacity by `Tr`, so `d` counts first, and a `Tr` of 1 is not taken for invisible.
    if (material.transparency && *material.transparency < 1)
        material.numbers.try_emplace("d", 1 - *material.transparency);
    material.numbers.try_emplace("Pr", roughnessOf(material.numbers["Ns"], material.colors["Ks"]));
    material.numbers.try_emplace("Pm", 0);
    return material;
}

void write(const MtlMaterial& material, MendedMaterials& mended) {
    std::string& text = mended.definitions.emplace_back("newmtl " + std::to_string(mended.definitions.size()) + '\n');
    for (const auto& [keyword, color] : material.colors) {
        text += keyword;
        for (int channel = 0; channel < 3; ++channel)
            appendNumber(text, color[channel]);
        text += '\n';
    }
    for (const auto& [keyword, number] : material.numbers) {
        appendNumber(text.append(keyword), number);
        text += '\n';
    }
    mended.otherTextures << material.otherMaps;
    for (const auto& [keyword, map] : material.maps) {
        text.append(keyword).append(" " + std::to_string(mended.textures.size()) + '\n');
        mended.textures.push_back(map);
    }
}

} // namespace

MendedMaterials mendMtl(const std::vector<MaterialLibrary>& libraries, const QStringList& names,
                        QStringList& warnings) {
    MtlReader reader;
    for (const MaterialLibrary& library : libraries)
        reader.read(library);
    MendedMaterials mended;
    mended.names = names;
    for (const QString& name : names) {
        const MtlMaterial* material = name.isEmpty() ? nullptr : reader.find(name);
        if (!material && !name.isEmpty() && !libraries.empty())
            warnings << tr("The material “%1” is not in any material library.").arg(name);
        write(completed(material ? *material : MtlMaterial()), mended);
    }
    return mended;
}

} // namespace frisket::importer
