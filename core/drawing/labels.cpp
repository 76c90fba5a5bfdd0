#include "core/drawing/labels.h"

#include "core/drawing/label_figures.h"
#include "core/drawing/near_layout.h"
#include "core/edit/label_operations.h"
#include "core/scene/pieces.h"

#include <QCoreApplication>
#include <QHash>
#include <QSet>

#include <algorithm>
#include <set>
#include <unordered_set>

namespace frisket {
namespace {

class Labels {
    Q_DECLARE_TR_FUNCTIONS(Labels)
};

/// In one picture. It bounds the work, and no reader wants more.
constexpr std::size_t mostLabels = 400;

double gapOf(int textSize) {
    return 4 * weightOf(textSize);
}

QPointF centreOf(const glm::dvec2& place, QSizeF picture) {
    return QPointF(picture.width(), picture.height()) / 2 + QPointF(place.x, place.y) * picture.height();
}

int smallestSizeOf(const LabelSettings& settings) {
    return std::max(LabelSettings::minSize, settings.size * 2 / 3);
}

/// Whether the label could find a place, in its smallest text, if it were the only one.
bool fitsAlone(Annotation figure, const LabelSettings& settings, QSizeF picture) {
    setText(figure, smallestSizeOf(settings), figure.text.size(), picture);
    return fitsInto(figure.plate.size(), picture);
}

/// Where a leader may end, and which label is then drawn: one balloon can stand for several.
struct End {
    ObjectId label = ObjectId::None;
    LabelAnchor anchor;
};

struct Entry {
    Annotation figure; ///< With its text unbroken, and no place.
    LabelAnchor anchor;
    std::optional<glm::dvec2> place;
    double area = 0;
    std::vector<End> ends;

    bool isBalloon() const { return figure.kind == AnnotationKind::Balloon; }
};

/// Finds the places of labels, and leaves out those that there is no room for.
class Placer {
public:
    Placer(const Scene& scene, LabelTexts& texts, LabelRoom room, const ClutterMap& clutter)
        : m_scene(scene), m_settings(scene.settings().labels), m_texts(texts), m_room(std::move(room)),
          m_clutter(clutter) {}

    /// `entries` are in order of importance, and end as those that there was no room for.
    std::vector<Annotation> placeAllThatFit(std::vector<Entry>& entries) {
        const int smallest = smallestSizeOf(m_settings);
        const QSizeF picture = m_room.picture;
        // No ring holds more.
        const std::size_t most =
            std::min(mostLabels, std::size_t(2 * (picture.width() + picture.height()) / (1.5 * smallest)));
        const bool isNear = m_settings.placement == LabelPlacement::Near;
        std::optional<std::vector<Annotation>> figures;
        if (m_settings.repeatsBalloons) {
            dropRepeatsOnPieces(entries);
            addCounts(entries, Counted::LoneBalloons);
            if (entries.size() <= most)
                figures = isNear ? tryNear(entries, m_settings.size) : tryAround(entries, m_settings.size);
        }
        if (!figures) {
            dropRepeats(entries);
            addCounts(entries, Counted::FirstBalloons);
        }
        for (const int size :
             std::set<int, std::greater<>>{m_settings.size, (m_settings.size + smallest) / 2, smallest})
            if (isNear && !figures && entries.size() <= most)
                figures = tryNear(entries, size);
        // A ring holds more than there is room for among crowded parts.
        for (int size = m_settings.size; !figures && entries.size() <= most && size > smallest; size -= 1 + size / 12)
            figures = tryAround(entries, size);
        if (!figures) {
            // One that is too tall for the picture must not take all less important ones with it.
            std::stable_partition(entries.begin(), entries.end(), [&](const Entry& entry) {
                Annotation figure = entry.figure;
                if (!entry.isBalloon() && entry.figure.text.size() > 20)
                    setText(figure, smallest, 0, picture);
                return figure.plate.height() < picture.height() / 2;
            });
        }
        for (std::size_t count = std::min(entries.size(), most); !figures; count -= 1 + count / 16)
            figures = tryAround(std::span(entries).first(count), smallest);
        entries.erase(entries.begin(), entries.begin() + std::ssize(*figures));
        return std::move(*figures);
    }

private:
    enum class Counted : std::uint8_t { LoneBalloons, FirstBalloons };

    /// A group that was declared a piece can still have a balloon on each body.
    void dropRepeatsOnPieces(std::vector<Entry>& entries) const {
        std::unordered_set<ObjectId> pieces;
        std::vector<Entry> kept;
        for (Entry& entry : entries) {
            const ObjectId piece = entry.isBalloon() ? pieceOf(m_scene, entry.figure.part) : ObjectId::None;
            if (m_scene.object(piece).grouping != Grouping::Piece || pieces.insert(piece).second || entry.place)
                kept.push_back(std::move(entry));
        }
        entries = std::move(kept);
    }

    /// The balloon that stays may point at any piece that shows nearly as well as the best.
    static void dropRepeats(std::vector<Entry>& entries) {
        constexpr double nearlyAsWell = 0.8;
        constexpr std::size_t mostEnds = 32;
        QHash<QString, std::size_t> firsts;
        std::vector<Entry> kept;
        for (Entry& entry : entries) {
            if (entry.isBalloon() && !entry.place && firsts.contains(entry.figure.text)) {
                Entry& first = kept[firsts[entry.figure.text]];
                if (!first.place && entry.area >= nearlyAsWell * first.area && first.ends.size() < mostEnds)
                    first.ends.insert(first.ends.end(), entry.ends.begin(), entry.ends.end());
                continue;
            }
            if (entry.isBalloon() && !firsts.contains(entry.figure.text))
                firsts.insert(entry.figure.text, kept.size());
            kept.push_back(std::move(entry));
        }
        entries = std::move(kept);
    }

    void addCounts(std::vector<Entry>& entries, Counted counted) const {
        if (!m_settings.showsCounts)
            return;
        QHash<QString, std::vector<Annotation*>> balloons;
        for (Entry& entry : entries)
            if (entry.isBalloon())
                balloons[entry.figure.text].push_back(&entry.figure);
        for (const std::vector<Annotation*>& alike : std::as_const(balloons))
            if (const std::size_t count = m_texts.countOf(*alike.front());
                count > 1 && (alike.size() == 1 || counted == Counted::FirstBalloons))
                alike.front()->count = Labels::tr("%1×").arg(count);
    }

    std::vector<Annotation> sizedFigures(std::span<const Entry> entries, int textSize) {
        qsizetype digits = 0;
        for (const Entry& entry : entries)
            digits = std::max(digits, entry.isBalloon() ? entry.figure.text.size() : 0);
        std::vector<Annotation> figures;
        for (const Entry& entry : entries)
            setText(figures.emplace_back(entry.figure), textSize, digits, m_room.picture);
        m_room.gap = gapOf(textSize);
        return figures;
    }

    static void pointAt(Annotation& figure, const LabelAnchor& anchor, const LabelPlace& place) {
        figure.position = anchor.position;
        figure.seen = anchor.seen;
        figure.endsInArrow = anchor.isSmall;
        setPlace(figure, place);
    }

    LabelPlace placeByHand(const Annotation& figure, const glm::dvec2& place, const LabelAnchor& anchor) const {
        return placeAt(figure, centreOf(place, m_room.picture), anchor.pixel, m_room.picture);
    }

    std::optional<std::vector<Annotation>> tryAround(std::span<const Entry> entries, int textSize) {
        std::vector<Annotation> figures = sizedFigures(entries, textSize);
        std::vector<LabelRequest> requests;
        for (std::size_t index = 0; index < figures.size(); ++index) {
            const auto& [entry, figure] = std::tie(entries[index], figures[index]);
            requests.push_back(
                {entry.anchor.pixel, wholeSizeOf(figure), entry.isBalloon() && figure.count.isEmpty(), {}});
            if (entry.place)
                requests.back().centre = placeByHand(figure, *entry.place, entry.anchor).plate.center();
        }
        const std::optional<std::vector<LabelPlace>> places = placeLabels(requests, m_room);
        if (!places)
            return std::nullopt;
        for (std::size_t index = 0; index < figures.size(); ++index) {
            const Entry& entry = entries[index];
            pointAt(figures[index], entry.anchor,
                    entry.place ? placeByHand(figures[index], *entry.place, entry.anchor) : (*places)[index]);
        }
        return figures;
    }

    std::optional<std::vector<Annotation>> tryNear(std::span<const Entry> entries, int textSize) {
        std::vector<Annotation> figures = sizedFigures(entries, textSize);
        constexpr double mostCovered = 0.25; // Of the picture. More would bury the model.
        double covered = 0;
        for (const Annotation& figure : figures)
            covered += wholeSizeOf(figure).width() * wholeSizeOf(figure).height();
        if (covered > mostCovered * m_room.picture.width() * m_room.picture.height())
            return std::nullopt;

        std::vector<LabelPlace> fixed;
        std::vector<std::size_t> free;
        for (std::size_t index = 0; index < entries.size(); ++index) {
            const Entry& entry = entries[index];
            if (!entry.place) {
                free.push_back(index);
                continue;
            }
            const QPointF centre = centreOf(*entry.place, m_room.picture);
            const LabelAnchor& nearest = std::ranges::min_element(entry.ends, {}, [&](const End& end) {
                                             return QLineF(centre, end.anchor.pixel).length();
                                         })->anchor;
            pointAt(figures[index], nearest, fixed.emplace_back(placeByHand(figures[index], *entry.place, nearest)));
        }
        // A small part has the fewest good places.
        std::ranges::stable_sort(free, {}, [&](std::size_t index) { return entries[index].area; });
        std::vector<NearRequest> requests;
        for (const std::size_t index : free) {
            const Annotation& figure = figures[index];
            requests.push_back({{}, wholeSizeOf(figure), entries[index].isBalloon(), figure.countBox.width()});
            for (const auto& [label, anchor] : entries[index].ends)
                requests.back().ends.push_back({anchor.pixel, anchor.outward, pieceOf(m_scene, anchor.seen)});
        }
        const std::optional<std::vector<NearPlace>> places = placeLabelsNear(requests, fixed, m_room, m_clutter);
        if (!places)
            return std::nullopt;
        for (std::size_t at = 0; at < free.size(); ++at) {
            const End& end = entries[free[at]].ends[(*places)[at].end];
            Annotation& figure = figures[free[at]];
            figure.id = end.label;
            figure.part = m_scene.parent(end.label);
            pointAt(figure, end.anchor, (*places)[at].place);
        }
        return figures;
    }

    const Scene& m_scene;
    const LabelSettings& m_settings;
    LabelTexts& m_texts;
    LabelRoom m_room;
    const ClutterMap& m_clutter;
};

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

Annotations layOutLabels(const Scene& scene, std::span<const AnchoredLabel> labels, LabelRoom room,
                         const ClutterMap& clutter) {
    LabelTexts texts(scene);
    std::vector<Entry> entries;
    std::vector<Annotation> unseen;
    std::vector<Annotation> crowdedOut;
    QSet<QString> numbersCovered;
    std::size_t strays = 0;
    for (const auto& [id, anchor, choices, area] : labels) {
        std::optional<Annotation> figure = texts.figureOf(id);
        strays += figure ? 0 : 1;
        if (!figure || figure->text.isEmpty())
            continue;
        if (!anchor) {
            unseen.push_back(std::move(*figure));
            continue;
        }
        if (figure->kind == AnnotationKind::Balloon)
            numbersCovered.insert(figure->text);
        const std::optional<glm::dvec2>& place = scene.object(id).as<Label>()->place;
        if (!place && !fitsAlone(*figure, scene.settings().labels, room.picture)) {
            crowdedOut.push_back(std::move(*figure));
            continue;
        }
        Entry& entry = entries.emplace_back(Entry{std::move(*figure), *anchor, place, area, {}});
        for (const LabelAnchor& choice : choices)
            entry.ends.push_back({id, choice});
    }
    std::erase_if(unseen, [&](const Annotation& figure) {
        if (figure.kind != AnnotationKind::Balloon)
            return false;
        const bool isCovered = numbersCovered.contains(figure.text);
        numbersCovered.insert(figure.text);
        return isCovered;
    });
    std::ranges::stable_sort(entries, {}, [](const Entry& entry) {
        return std::tuple(!entry.place, entry.isBalloon(), -entry.area, -entry.anchor.clearance);
    });

    Annotations result{Placer(scene, texts, std::move(room), clutter).placeAllThatFit(entries), {}};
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

double dotRadiusFor(const LabelSettings& settings) {
    return 3.4 * weightOf(settings.size);
}

Annotation followed(Annotation figure, const Label& label, QPointF anchor, QSizeF picture) {
    const QPointF centre =
        label.place ? centreOf(*label.place, picture) : figure.plate.center() + anchor - figure.lines.currentPosition();
    setPlace(figure, placeAt(figure, centre, anchor, picture));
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
    bool areBalloons = true;
    for (const ObjectId id : shownLabels(scene)) {
        Annotation figure = texts.figureOf(id).value_or(Annotation());
        if (figure.text.isEmpty() || !fitsAlone(figure, scene.settings().labels, picture))
            continue;
        setText(figure, textSize, figure.text.size(), picture);
        // A tall label stands beside the model, and takes no room above it or below.
        const bool isTall = figure.plate.height() > picture.height() / 4;
        largest = largest.expandedTo({figure.plate.width(), isTall ? 0 : figure.plate.height()});
        areBalloons = areBalloons && figure.kind == AnnotationKind::Balloon;
        if (++measured == mostLabels)
            break;
    }
    // Balloons that stand near their parts mostly find room between them.
    const bool needsRing = !areBalloons || scene.settings().labels.placement == LabelPlacement::Around;
    return measured > 0 && needsRing ? marginFor(largest, gapOf(textSize)) : largest;
}

} // namespace frisket
