#include "core/io/file_limits.h"
#include "core/io/import/common/assembly.h"
#include "core/io/import/common/messages.h"
#include "core/io/import/common/text.h"
#include "core/io/import/dxf/dxf_entities.h"
#include "core/io/import/formats.h"

#include <QColor>
#include <QRegularExpression>
#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>

namespace frisket::importer {
namespace dxf {
namespace {

using Records = std::span<const Record>;

constexpr int byBlock = 0;
constexpr int byLayer = 256;
/// Colour 7, which is black or white to suit the background.
constexpr QRgb foreground = 0xFFFFFFFF;
constexpr QRgb unstated = 0;

/// From 10 to 249, each ten are a hue in five shades, each full and pale.
QRgb indexedColor(int index) {
    constexpr std::array<QRgb, 10> basic{0,        0xFF0000, 0xFFFF00, 0x00FF00, 0x00FFFF,
                                         0x0000FF, 0xFF00FF, 0xFFFFFF, 0x808080, 0xC0C0C0};
    constexpr std::array greys{51, 91, 132, 173, 214, 255};
    constexpr std::array shades{255, 204, 153, 127, 76};
    if (index < 1 || index > 255)
        return unstated;
    if (index >= 250)
        return qRgb(greys[index - 250], greys[index - 250], greys[index - 250]);
    return index < 10 ? basic[index] | 0xFF000000
                      : QColor::fromHsv((index / 10 - 1) * 15, index % 2 ? 128 : 255, shades[index % 10 / 2]).rgb();
}

/// By the value of $INSUNITS.
std::optional<double> metresPerUnitOf(int code) {
    constexpr std::array<double, 17> metres{0,       0.0254, 0.3048, 1609.344, 1e-3, 1e-2, 1,  1e3, 2.54e-8,
                                            2.54e-5, 0.9144, 1e-10,  1e-9,     1e-6, 0.1,  10, 100};
    constexpr int surveyFeet = 21;
    return code == surveyFeet                      ? 1200.0 / 3937
           : code > 0 && code < int(metres.size()) ? std::optional(metres[code])
                                                   : std::nullopt;
}

/// Older files spell letters outside their code page as `\U+00E4`.
QString nameOf(std::string_view written) {
    static const QRegularExpression escape(QStringLiteral(R"(\\U\+([0-9A-Fa-f]{4}))"));
    QString name = decodeText(written);
    for (QRegularExpressionMatch match; written.find('\\') != written.npos && (match = escape.match(name)).hasMatch();)
        name.replace(match.capturedStart(), match.capturedLength(), QChar(match.captured(1).toUShort(nullptr, 16)));
    return name;
}

class DrawingReader {
public:
    DrawingReader(const File& file, ImportJob& job) : m_file(file), m_job(job) {}

    Result<Scene> read() {
        const Records entities = readSections();
        Assembly drawing = convert(entities, {}, 0);
        if (!m_error.isEmpty())
            return fail(m_error);
        const bool hasSolids = std::ranges::any_of(m_lost, [](const auto& lost) {
            return lost.first == "3DSOLID" || lost.first == "BODY" || lost.first == "REGION" ||
                   lost.first.ends_with("SURFACE");
        });
        if (drawing.isEmpty() && hasSolids)
            return fail(
                tr("its solids are in the ACIS format, which Frisket does not read; export STEP or STL instead"));
        if (!m_file.isWhole && drawing.isEmpty())
            return fail(m_file.records.empty() ? tr("it holds no DXF section")
                                               : tr("it is cut off before its first entity"));
        if (!m_file.isWhole)
            m_job.warnings << tr("The file seems to be cut off.");
        QStringList lost;
        for (const auto& [type, count] : m_lost)
            lost << QStringLiteral("%1 %2").arg(count).arg(decodeText(type));
        if (!lost.isEmpty())
            m_job.warnings << tr("Entities that were not kept: %1.").arg(lost.join(u", ")) +
                                  (hasSolids ? ' ' + tr("For the solids, export STEP or STL instead.") : QString());
        return drawing.toScene(m_space, m_job);
    }

private:
    struct Layer {
        QString name;
        QRgb color = unstated;
        bool isVisible = true;
    };

    /// What the entities of a block take from its insert: those on layer 0, and those coloured by block.
    using InsertColors = std::pair<QRgb, QRgb>;

    Records readSections() {
        Records entities;
        const Records all = m_file.records;
        for (auto record = all.begin(); record != all.end(); ++record) {
            const auto until = [&](std::string_view type) {
                const auto start = record + 1;
                const auto end = std::ranges::find(start, all.end(), type, &Record::type);
                record = end - 1;
                return Records(start, end);
            };
            if (record->type == "SECTION" && record->text(2) == "HEADER") {
                const auto unit = std::ranges::find(record->groups, "$INSUNITS", &Group::text);
                m_job.source.metresPerUnit = metresPerUnitOf(Record{{}, {unit, record->groups.end()}}.integer(70));
            } else if (record->type == "SECTION" && record->text(2) == "ENTITIES") {
                entities = until("ENDSEC");
            } else if (record->type == "LAYER") {
                Layer& layer = layerNamed(record->text(2));
                const int index = record->integer(62);
                layer.color = record->integer(420, -1) >= 0 ? QRgb(record->integer(420)) | 0xFF000000
                                                            : indexedColor(std::abs(index));
                layer.isVisible = index >= 0 && !(record->integer(70) & 1);
            } else if (record->type == "BLOCK") {
                auto& block = m_blocks[nameOf(record->text(2)).toUpper()];
                block.first = record->point(10);
                block.second = until("ENDBLK");
            }
        }
        m_space = {m_job.source.metresPerUnit.value_or(1), true};
        m_job.source.isUpright = true;
        return entities;
    }

    Layer& layerNamed(std::string_view written) {
        Layer*& known = m_spellings[written];
        if (!known) {
            const QString name = written.empty() ? QStringLiteral("0") : nameOf(written);
            known = &m_layers.try_emplace(name.toUpper(), Layer{name}).first->second;
        }
        return *known;
    }

    QRgb layerColorOf(const Record& entity, const std::optional<InsertColors>& inherited) {
        const Layer& layer = layerNamed(entity.text(8));
        return inherited && layer.name == u"0" ? inherited->first : layer.color;
    }

    QRgb colorOf(const Record& entity, const std::optional<InsertColors>& inherited) {
        if (const int exact = entity.integer(420, -1); exact >= 0)
            return QRgb(exact) | 0xFF000000;
        const int index = std::abs(entity.integer(62, byLayer));
        return index == byBlock   ? inherited.value_or(InsertColors()).second
               : index >= byLayer ? layerColorOf(entity, inherited)
                                  : indexedColor(index);
    }

    MaterialRef materialOf(const Record& entity, bool isSurface, const std::optional<InsertColors>& inherited) {
        const QRgb color = colorOf(entity, inherited);
        if (color == unstated || (color == foreground && !isSurface))
            return nullptr;
        const int transparency = entity.integer(440);
        const int alpha = transparency >> 24 == 2 ? transparency & 255 : 255;
        return m_palette.of(linearColor(glm::dvec3(qRed(color), qGreen(color), qBlue(color)) / 255.0, alpha / 255.0));
    }

    /// The drawing has an object for each layer. A block is one object, with those of its layers that are off apart.
    Assembly convert(Records entities, const std::optional<InsertColors>& inherited, std::size_t depth) {
        struct LayerContent {
            const Layer* layer;
            ShapeBuilder builder;
            std::vector<Assembly> inserts;
        };
        std::vector<LayerContent> contents;
        std::map<const Layer*, std::size_t> places;
        const MaterialChooser chooser = [&](const Record& record, bool isSurface) {
            return materialOf(record, isSurface, inherited);
        };
        for (auto entity = entities.begin(); entity != entities.end() && m_error.isEmpty();) {
            const auto next =
                std::find_if(entity + 1, entities.end(), [](const Record& record) { return record.type != "VERTEX"; });
            const Layer* layer = &layerNamed(entity->text(8));
            layer = inherited && (layer->isVisible || layer->name == u"0") ? nullptr : layer;
            const auto [place, isNew] = places.try_emplace(layer, contents.size());
            if (isNew)
                contents.push_back({layer, ShapeBuilder(m_space), {}});
            LayerContent& content = contents[place->second];
            if (entity->type == "SEQEND" || entity->type == "VIEWPORT" || entity->integer(60) == 1)
                ; // Nothing to see.
            else if (entity->integer(67) == 1)
                ++m_lost["in paper space"];
            else if (entity->type == "INSERT")
                insert(*entity, inherited, depth, content.inserts);
            else if (!addEntity(*entity, {entity + 1, next}, chooser, content.builder))
                ++m_lost[entity->type];
            entity = next;
            if (!inherited)
                m_job.observer.progress(0.3 + 0.5 * double(entity - entities.begin()) / double(entities.size()));
        }
        Assembly whole;
        std::vector<Assembly> children;
        for (LayerContent& content : contents) {
            Assembly part;
            part.shape = content.builder.finish(m_job.warnings);
            if (!content.layer || (content.layer->name == u"0" && !part.shape.mesh && content.layer->isVisible)) {
                whole.shape = part.shape;
                children.insert(children.end(), content.inserts.begin(), content.inserts.end());
                continue;
            }
            part.name = contents.size() == 1 && content.layer->name == u"0" ? QString() : content.layer->name;
            part.isVisible = content.layer->isVisible;
            part.setChildren(std::move(content.inserts));
            if (!part.isVisible && !part.isEmpty())
                m_job.warnings << tr("Layers that are off or frozen are hidden.");
            children.push_back(std::move(part));
        }
        whole.setChildren(std::move(children));
        return whole;
    }

    void insert(const Record& entity, const std::optional<InsertColors>& inherited, std::size_t depth,
                std::vector<Assembly>& into) {
        const QString name = nameOf(entity.text(2));
        const auto block = m_blocks.find(name.toUpper());
        const int columns = std::max(entity.integer(70), 1);
        const int rows = std::max(entity.integer(71), 1);
        if (block == m_blocks.end())
            m_job.warnings << missingObject(name);
        else if (depth >= limits::nesting)
            m_error = nestedTooDeeply();
        else if ((m_insertCount += double(columns) * rows) > limits::objects)
            m_error = tooManyObjects();
        if (block == m_blocks.end() || !m_error.isEmpty())
            return;
        const std::pair key(block->first, InsertColors{layerColorOf(entity, inherited), colorOf(entity, inherited)});
        if (!m_converted.contains(key)) {
            const Assembly converted = convert(block->second.second, key.second, depth + 1);
            m_converted[key] = converted;
        }
        Assembly instance = m_converted[key];
        instance.name = name;
        const glm::dmat4 placed =
            glm::rotate(planeOf(entity) * translation(entity.point(10)), glm::radians(entity.number(50)), {0, 0, 1});
        const glm::dvec3 scale(entity.number(41, 1), entity.number(42, 1), entity.number(43, 1));
        for (int at = 0; at < columns * rows; ++at) {
            const int row = at / columns;
            const glm::dvec3 step(at % columns * entity.number(44), row * entity.number(45), 0);
            instance.transform = glm::scale(placed * translation(step), scale) * translation(-block->second.first);
            into.push_back(instance);
        }
    }

    const File& m_file;
    ImportJob& m_job;
    ModelSpace m_space;
    Palette m_palette;
    std::map<QString, Layer> m_layers; ///< By names in upper case, as are the blocks.
    std::map<std::string_view, Layer*> m_spellings;
    std::map<QString, std::pair<glm::dvec3, Records>> m_blocks; ///< The base point and the entities.
    std::map<std::pair<QString, InsertColors>, Assembly> m_converted;
    std::map<std::string_view, std::size_t> m_lost;
    double m_insertCount = 0;
    QString m_error;
};

} // namespace
} // namespace dxf

Result<Scene> readDxf(LocalFile&& file, ImportJob& job) {
    const NarrowText text(file.bytes());
    return dxf::File::parse(text.view()).and_then([&](const dxf::File& parsed) {
        return dxf::DrawingReader(parsed, job).read();
    });
}

} // namespace frisket::importer
