#include "core/drawing/labels.h"

#include "core/assembly/parts_list.h"
#include "core/edit/label_operations.h"

#include <QCoreApplication>
#include <QFontMetricsF>
#include <QRegularExpression>
#include <QSet>
#include <QTextLayout>

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace frisket {
namespace {

class Labels {
    Q_DECLARE_TR_FUNCTIONS(Labels)
};

/// In one picture. It bounds the work, and no reader wants more.
constexpr std::size_t mostLabels = 400;

double weightOf(int textSize) {
    return double(textSize) / LabelSettings().size;
}

double gapOf(int textSize) {
    return 4 * weightOf(textSize);
}

QPointF centreOf(const glm::dvec2& place, QSizeF picture) {
    return QPointF(picture.width(), picture.height()) / 2 + QPointF(place.x, place.y) * picture.height();
}

/// What each label says.
class LabelTexts {
public:
    explicit LabelTexts(const Scene& scene) : m_scene(scene) {}

    /// Empty for a balloon on what is no part.
    QString of(ObjectId id) {
        static const QRegularExpression breaks(QStringLiteral("\r\n?|[\\x{85}\\x{2028}\\x{2029}]"));
        static const QRegularExpression controls(QStringLiteral("[^\\P{Cc}\n]"));
        const Label& label = *m_scene.object(id).as<Label>();
        const Object& part = m_scene.object(m_scene.parent(id));
        if (label.isBalloon)
            return part.isBody() ? QString::number(numberOf(*part.mesh)) : QString();
        QString text = label.text.trimmed().isEmpty() ? part.name : label.text;
        text = text.replace(breaks, QStringLiteral("\n")).replace(controls, QStringLiteral(" ")).trimmed();
        return text.isEmpty() ? Labels::tr("Unnamed") : text;
    }

private:
    int numberOf(const Mesh& mesh) {
        if (m_numbers.empty())
            for (const PartRow& row : allParts(m_scene))
                m_numbers[m_scene.object(row.pieces.front()).mesh.get()] = row.number;
        return m_numbers[&mesh];
    }

    const Scene& m_scene;
    std::unordered_map<const Mesh*, int> m_numbers;
};

/// Breaks the text into lines, and gives the plate its size. A balloon has room for `digits`, so that all are alike.
void setText(Annotation& figure, int textSize, qsizetype digits, QSizeF picture) {
    figure.textSize = textSize;
    figure.weight = weightOf(textSize);
    const QFontMetricsF metrics(figure.font());
    if (figure.kind == AnnotationKind::Balloon) {
        const double width = metrics.horizontalAdvance(QString(std::max<qsizetype>(digits, 2), u'0'));
        figure.plate.setSize(QSizeF(2, 2) * std::round((width + 0.6 * textSize) / 2));
        return;
    }
    // Long text takes wider lines, so that it makes no tower.
    const double wanted = std::max(14.0, 1.5 * std::sqrt(double(figure.text.size()))) * textSize;
    const double longest = std::max(4.0 * textSize, std::min(wanted, 0.22 * picture.width()));
    QStringList lines;
    double width = 0;
    for (const QString& paragraph : figure.text.split(u'\n')) {
        QTextLayout layout(paragraph, figure.font());
        QTextOption option;
        option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
        layout.setTextOption(option);
        layout.beginLayout();
        for (QTextLine line = layout.createLine(); line.isValid(); line = layout.createLine()) {
            line.setLineWidth(longest);
            lines << paragraph.mid(line.textStart(), line.textLength()).trimmed();
            width = std::max(width, line.naturalTextWidth());
        }
        layout.endLayout();
    }
    figure.text = lines.join(u'\n');
    figure.plate.setSize({std::ceil(width + 0.9 * textSize),
                          double(lines.size()) * lineSpacingOf(textSize) + std::round(0.3 * textSize)});
}

int smallestSizeOf(const LabelSettings& settings) {
    return std::max(LabelSettings::minSize, settings.size * 2 / 3);
}

/// Whether the label could find a place, in its smallest text, if it were the only one.
bool fitsAlone(Annotation figure, const LabelSettings& settings, QSizeF picture) {
    setText(figure, smallestSizeOf(settings), figure.text.size(), picture);
    return fitsInto(figure.plate.size(), picture);
}

void setPlace(Annotation& figure, const LabelPlace& place) {
    const double dot = 2.4 * figure.weight;
    figure.plate = place.plate;
    figure.lines = QPainterPath(place.leader.p1());
    figure.lines.lineTo(place.leader.p2());
    figure.marks.clear();
    figure.marks.addEllipse(place.leader.p2(), dot, dot);
}

Annotation figureOf(const Scene& scene, ObjectId id, const QString& text) {
    const bool isBalloon = scene.object(id).as<Label>()->isBalloon;
    return {.kind = isBalloon ? AnnotationKind::Balloon : AnnotationKind::Label,
            .id = id,
            .part = scene.parent(id),
            .text = text};
}

struct Entry {
    Annotation figure; ///< With its text unbroken, and no place.
    LabelAnchor anchor;
    std::optional<glm::dvec2> place;

    bool isBalloon() const { return figure.kind == AnnotationKind::Balloon; }
};

std::optional<std::vector<Annotation>> tryToPlace(std::span<const Entry> entries, int textSize, LabelRoom& room) {
    qsizetype digits = 0;
    for (const Entry& entry : entries)
        digits = std::max(digits, entry.isBalloon() ? entry.figure.text.size() : 0);
    std::vector<Annotation> figures;
    std::vector<LabelRequest> requests;
    for (const Entry& entry : entries) {
        Annotation& figure = figures.emplace_back(entry.figure);
        setText(figure, textSize, digits, room.picture);
        requests.push_back({entry.anchor.pixel, figure.plate.size(), entry.isBalloon(),
                            entry.place ? std::optional(centreOf(*entry.place, room.picture)) : std::nullopt});
    }
    room.gap = gapOf(textSize);
    const std::optional<std::vector<LabelPlace>> places = placeLabels(requests, room);
    if (!places)
        return std::nullopt;
    for (std::size_t index = 0; index < figures.size(); ++index)
        setPlace(figures[index], (*places)[index]);
    return figures;
}

void dropRepeats(std::vector<Entry>& entries) {
    QSet<QString> numbers;
    std::vector<Entry> kept;
    for (Entry& entry : entries) {
        if (entry.isBalloon() && !entry.place && numbers.contains(entry.figure.text))
            continue;
        if (entry.isBalloon())
            numbers.insert(entry.figure.text);
        kept.push_back(std::move(entry));
    }
    entries = std::move(kept);
}

/// `entries` are in order of importance, and end as those that there was no room for.
std::vector<Annotation> placeAllThatFit(std::vector<Entry>& entries, const LabelSettings& settings, LabelRoom& room) {
    const int smallest = smallestSizeOf(settings);
    // No ring holds more.
    const std::size_t most =
        std::min(mostLabels, std::size_t(2 * (room.picture.width() + room.picture.height()) / (1.5 * smallest)));
    std::optional<std::vector<Annotation>> figures;
    if (settings.repeatsBalloons && entries.size() <= most)
        figures = tryToPlace(entries, settings.size, room);
    if (!figures)
        dropRepeats(entries);
    for (int size = settings.size; !figures && entries.size() <= most && size > smallest; size -= 1 + size / 12)
        figures = tryToPlace(entries, size, room);
    if (!figures) {
        // One that is too tall for the picture must not take all less important ones with it.
        std::stable_partition(entries.begin(), entries.end(), [&](const Entry& entry) {
            Annotation figure = entry.figure;
            if (!entry.isBalloon() && entry.figure.text.size() > 20)
                setText(figure, smallest, 0, room.picture);
            return figure.plate.height() < room.picture.height() / 2;
        });
    }
    for (std::size_t count = std::min(entries.size(), most); !figures; count -= 1 + count / 16)
        figures = tryToPlace(std::span(entries).first(count), smallest, room);
    entries.erase(entries.begin(), entries.begin() + std::ssize(*figures));
    return std::move(*figures);
}

/// Names the first few of the parts.
QString namesOf(const Scene& scene, std::span<const Annotation> figures) {
    constexpr std::size_t mostNamed = 8;
    constexpr std::size_t longestName = 80; // Characters.
    QStringList names;
    for (const Annotation& figure : figures.first(std::min(mostNamed, figures.size()))) {
        const QString& whole = scene.object(figure.part).name;
        const QString shown = QString::fromStdU32String(whole.toStdU32String().substr(0, longestName));
        const QString name = u'"' + shown + (shown.size() < whole.size() ? "…\"" : "\"");
        names << (figure.kind == AnnotationKind::Balloon ? figure.text + u' ' + name : name);
    }
    const QString listed = names.join(QStringLiteral(", "));
    return figures.size() <= mostNamed
               ? listed
               : Labels::tr("%1 and %2 more").arg(listed, QString::number(figures.size() - mostNamed));
}

} // namespace

Annotations layOutLabels(const Scene& scene, std::span<const AnchoredLabel> labels, LabelRoom room) {
    LabelTexts texts(scene);
    std::vector<Entry> entries;
    std::vector<Annotation> unseen;
    std::vector<Annotation> crowdedOut;
    QSet<QString> numbersCovered;
    std::size_t strays = 0;
    for (const auto& [id, anchor] : labels) {
        Annotation figure = figureOf(scene, id, scene.parent(id) == ObjectId::None ? QString() : texts.of(id));
        if (figure.text.isEmpty()) {
            ++strays;
        } else if (anchor) {
            figure.position = anchor->position;
            if (figure.kind == AnnotationKind::Balloon)
                numbersCovered.insert(figure.text);
            const std::optional<glm::dvec2>& place = scene.object(id).as<Label>()->place;
            if (place || fitsAlone(figure, scene.settings().labels, room.picture))
                entries.push_back({std::move(figure), *anchor, place});
            else
                crowdedOut.push_back(std::move(figure));
        } else {
            unseen.push_back(std::move(figure));
        }
    }
    std::erase_if(unseen, [&](const Annotation& figure) {
        if (figure.kind != AnnotationKind::Balloon)
            return false;
        const bool isCovered = numbersCovered.contains(figure.text);
        numbersCovered.insert(figure.text);
        return isCovered;
    });
    std::ranges::stable_sort(entries, {}, [](const Entry& entry) {
        return std::tuple(!entry.place, entry.isBalloon(), -entry.anchor.clearance);
    });

    Annotations result{placeAllThatFit(entries, scene.settings().labels, room), {}};
    std::ranges::sort(result.figures, {}, &Annotation::id);
    std::ranges::transform(entries, std::back_inserter(crowdedOut), &Entry::figure);
    if (!unseen.empty())
        result.notes << Labels::tr("Out of sight, and so not labelled: %1.").arg(namesOf(scene, unseen));
    if (!crowdedOut.empty())
        result.notes << Labels::tr("The picture has no room to label %1.").arg(namesOf(scene, crowdedOut));
    if (strays > 0)
        result.notes << Labels::tr("Labels that belong to no part, and are not drawn: %1.").arg(strays);
    return result;
}

Annotation followed(Annotation figure, const Label& label, QPointF anchor, QSizeF picture) {
    const QPointF centre = label.place ? centreOf(*label.place, picture)
                                       : figure.plate.center() + anchor - figure.marks.boundingRect().center();
    setPlace(figure, placeLabelAt({anchor, figure.plate.size(), label.isBalloon, {}}, centre, picture));
    return figure;
}

glm::dvec2 labelPlaceAt(QPointF centre, QSizeF picture) {
    return glm::dvec2(centre.x() - picture.width() / 2, centre.y() - picture.height() / 2) / picture.height();
}

QSizeF marginForLabels(const Scene& scene, QSizeF picture) {
    const int textSize = scene.settings().labels.size;
    LabelTexts texts(scene);
    QSizeF largest(0, 0);
    std::size_t measured = 0;
    for (const ObjectId id : shownLabels(scene)) {
        if (scene.parent(id) == ObjectId::None)
            continue;
        Annotation figure = figureOf(scene, id, texts.of(id));
        if (figure.text.isEmpty() || !fitsAlone(figure, scene.settings().labels, picture))
            continue;
        setText(figure, textSize, figure.text.size(), picture);
        // A tall label stands beside the model, and takes no room above it or below.
        const bool isTall = figure.plate.height() > picture.height() / 4;
        largest = largest.expandedTo({figure.plate.width(), isTall ? 0 : figure.plate.height()});
        if (++measured == mostLabels)
            break;
    }
    return measured == 0 ? largest : marginFor(largest, gapOf(textSize));
}

} // namespace frisket
