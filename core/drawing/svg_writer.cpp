#include "core/drawing/svg_writer.h"

#include "core/scene/qt_color.h"

#include <QIODevice>
#include <glm/common.hpp>

#include <charconv>

namespace frisket {
namespace {

/// For an attribute or for text. XML cannot hold most control characters at all, so those become their pictures.
QByteArray escaped(const QString& text) {
    constexpr char32_t controlPictures = 0x2400;
    QString safe;
    for (char32_t code : text.toUcs4()) {
        if (code == '\t' || code == '\n' || code == '\r' || (code >= 0x7F && code < 0xA0)) {
            safe += QStringLiteral("&#%1;").arg(uint(code));
            continue;
        }
        if (code < ' ')
            code += controlPictures;
        else if (code == 0xFFFE || code == 0xFFFF)
            code = QChar::ReplacementCharacter;
        safe += QString::fromUcs4(&code, 1).toHtmlEscaped();
    }
    return safe.toUtf8();
}

/// In one `<path>`. libxml2, which librsvg and Inkscape read with, refuses a long attribute, and also 10 MB of
/// attributes above about 100 kB.
constexpr std::size_t mostPoints = 2000;

using Path = std::vector<Polyline>;

/// The same lines, in paths that are short enough.
std::vector<Path> splitStrokes(std::span<const Polyline> lines) {
    std::vector<Path> paths;
    std::size_t room = 0;
    for (const Polyline& line : lines) {
        for (std::size_t first = 0; first + 1 < line.size(); first += mostPoints - 1) {
            const auto points = std::span(line).subspan(first, std::min(mostPoints, line.size() - first));
            if (points.size() > room) {
                paths.emplace_back();
                room = mostPoints;
            }
            paths.back().emplace_back(points.begin(), points.end());
            room -= points.size();
        }
    }
    return paths;
}

/// The same area, in tiles whose paths are short enough. A hole must stay in one path with what is round it, so the
/// area is cut in halves. They overlap, or anti-aliasing would show the seam.
void splitArea(Path loops, std::vector<Path>& tiles) {
    constexpr double overlap = 1; // Pixels.
    std::size_t count = 0;
    glm::dvec2 low(std::numeric_limits<double>::infinity());
    glm::dvec2 high = -low;
    for (const Polyline& loop : loops) {
        count += loop.size();
        for (const glm::dvec2& point : loop) {
            low = glm::min(low, point);
            high = glm::max(high, point);
        }
    }
    const int axis = high.x - low.x > high.y - low.y ? 0 : 1;
    if (count <= mostPoints || high[axis] - low[axis] < 8 * overlap) {
        if (count > 0)
            tiles.push_back(std::move(loops));
        return;
    }
    const double middle = (low[axis] + high[axis]) / 2;
    for (const double side : {1, -1}) {
        Path half;
        for (const Polyline& loop : loops) {
            Polyline kept =
                clipPolygon(loop, [&](const glm::dvec2& point) { return side * (point[axis] - middle) - overlap; });
            if (kept.size() < 3)
                continue;
            if (!isClosed(kept))
                kept.push_back(kept.front());
            half.push_back(std::move(kept));
        }
        splitArea(std::move(half), tiles);
    }
}

/// Written as text, which is several times quicker than an XML writer on a million numbers.
class SvgWriter {
public:
    SvgWriter(QIODevice& file, const Drawing& drawing, const SvgCutout* cutout = nullptr)
        : m_file(file), m_drawing(drawing), m_cutout(cutout), m_id(cutout ? cutout->inlineId : QByteArray()),
          m_decimals(cutout ? 1 : (drawing.millimetresPerPixel ? 3 : 2)) {}

    void write() {
        addHead();
        // Under all lines, or a part's fill would cover half of its neighbours' lines. The area itself is the part's.
        if (std::ranges::any_of(m_drawing.parts, [](const DrawnPart& part) { return !part.area.empty(); })) {
            m_text += "<g class=\"fills\" fill-rule=\"evenodd\">\n";
            std::ranges::for_each(m_drawing.parts, [this](const DrawnPart& part) { addFill(part); });
            m_text += "</g>\n";
        }
        for (const DrawnPart& part : m_drawing.parts) {
            addPart(part);
            if (m_text.size() > 1 << 20)
                m_file.write(std::exchange(m_text, {}));
        }
        for (const Strokes& outline : m_drawing.outlines)
            addStrokes(outline);
        for (std::size_t index = 0; index < m_drawing.annotations.size(); ++index)
            addAnnotation(m_drawing.annotations[index], m_drawing.accents[index]);
        addLegend(m_drawing.legend);
        m_file.write(m_text + "</svg>\n");
    }

private:
    static QByteArray number(double value, int decimals) {
        std::array<char, 400> text{}; // Room for any double.
        const char* end = std::to_chars(text.begin(), text.end(), value, std::chars_format::fixed, decimals).ptr;
        while (end[-1] == '0')
            --end;
        return {text.data(), end - text.data() - (end[-1] == '.' ? 1 : 0)};
    }

    QByteArray areaIdOf(const DrawnPart& part) const { return m_id + "area-" + QByteArray::number(toIndex(part.id)); }

    void attribute(const QByteArray& name, const QByteArray& value) { m_text += ' ' + name + "=\"" + value + '"'; }
    void attribute(const QByteArray& name, double value) { attribute(name, number(value, 4)); }

    /// `name` is "fill" or "stroke".
    void paint(const QByteArray& name, Color color) {
        attribute(name, color.toString().left(7).toLatin1());
        if (color.a < 255)
            attribute(name + "-opacity", color.a / 255.0);
    }

    void point(const char* before, double x, double y) {
        m_text.append(before).append(number(x, m_decimals)).append(' ').append(number(y, m_decimals));
    }

    void pathData(std::span<const Polyline> lines) {
        m_text += " d=\"";
        for (const Polyline& line : lines) {
            const auto rounded = [&](std::size_t at) { return glm::round(10.0 * line[at]) / 10.0; };
            for (std::size_t at = 0; at < line.size() - (isClosed(line) ? 1 : 0); ++at) {
                const bool isRelative = m_cutout && at > 0;
                const glm::dvec2 to = m_cutout ? rounded(at) - (at > 0 ? rounded(at - 1) : glm::dvec2(0)) : line[at];
                point(isRelative ? (at == 1 ? "l" : " ") : (at == 0 ? "M" : "L"), to.x, to.y);
            }
            m_text += isClosed(line) ? "Z" : "";
        }
        m_text += '"';
    }

    void addHead() {
        const QRect area = m_cutout ? m_cutout->area : QRect({}, m_drawing.size);
        const double scale = m_cutout ? m_cutout->scale : m_drawing.millimetresPerPixel.value_or(1);
        const QByteArray unit = m_drawing.millimetresPerPixel && !m_cutout ? "mm" : "";
        if (m_id.isEmpty()) {
            m_text += "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg";
            attribute("xmlns", "http://www.w3.org/2000/svg");
            attribute("xmlns:xlink", "http://www.w3.org/1999/xlink");
            attribute("xmlns:inkscape", "http://www.inkscape.org/namespaces/inkscape");
        } else {
            m_text += "<svg";
            attribute("id", m_id);
        }
        attribute("width", number(area.width() * scale, 5) + unit);
        attribute("height", number(area.height() * scale, 5) + unit);
        attribute("viewBox",
                  QString::asprintf("%d %d %d %d", area.x(), area.y(), area.width(), area.height()).toLatin1());
        m_text += " fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n";
        const Color paper = m_cutout ? m_cutout->paper.value_or(m_drawing.paper) : m_drawing.paper;
        if (paper.a == 0)
            return;
        m_text += "<rect class=\"paper\"";
        attribute("width", m_drawing.size.width());
        attribute("height", m_drawing.size.height());
        paint("fill", paper);
        m_text += "/>\n";
    }

    void addFill(const DrawnPart& part) {
        if (part.area.empty())
            return;
        m_text += "<use";
        attribute("xlink:href", '#' + areaIdOf(part));
        paint("fill", part.fill);
        m_text += "/>\n";
    }

    void addPart(const DrawnPart& part) {
        const QByteArray name = escaped(part.name);
        m_text += "<g";
        attribute("data-name", name);
        attribute("data-id", toIndex(part.id));
        if (m_id.isEmpty())
            attribute("inkscape:label", name);
        m_text += ">\n";
        addArea(part);
        for (const Strokes& strokes : part.strokes)
            addStrokes(strokes);
        m_text += "</g>\n";
    }

    void addArea(const DrawnPart& part) {
        std::vector<Path> tiles;
        splitArea(part.area, tiles);
        const QByteArray id = " id=\"" + areaIdOf(part) + '"';
        m_text += tiles.size() > 1 ? "<g" + id + ">\n" : QByteArray();
        for (const Path& tile : tiles) {
            m_text += R"(<path class="area" fill-rule="evenodd" pointer-events="fill")";
            m_text += tiles.size() > 1 ? QByteArray() : id;
            pathData(tile);
            m_text += "/>\n";
        }
        m_text += tiles.size() > 1 ? "</g>\n" : "";
    }

    void addStrokes(const Strokes& strokes) {
        for (const Path& path : splitStrokes(strokes.lines)) {
            m_text += "<path";
            attribute("class", strokes.role);
            paint("stroke", strokes.color);
            attribute("stroke-width", strokes.width);
            if (strokes.dashes.x > 0)
                attribute("stroke-dasharray", number(strokes.dashes.x, 3) + ' ' + number(strokes.dashes.y, 3));
            pathData(path);
            m_text += "/>\n";
        }
    }

    void addShape(const StyledPath& shape) {
        if (shape.path.isEmpty())
            return;
        const bool isArea = shape.areaOf != ObjectId::None;
        if (isArea) {
            m_text += "<g";
            attribute("data-id", toIndex(shape.areaOf));
            m_text += '>';
        }
        m_text += isArea ? R"(<path class="area" fill-rule="evenodd")" : "<path";
        if (shape.brush != Qt::NoBrush)
            paint("fill", toColor(shape.brush.color()));
        if (shape.pen != Qt::NoPen) {
            paint("stroke", toColor(shape.pen.color()));
            attribute("stroke-width", shape.pen.widthF());
            if (const QList<qreal> dashes = shape.pen.dashPattern(); dashes.size() == 2)
                attribute("stroke-dasharray",
                          number(dashes[0] * shape.pen.widthF(), 3) + ' ' + number(dashes[1] * shape.pen.widthF(), 3));
        }
        m_text += " d=\"";
        for (int index = 0; index < shape.path.elementCount(); ++index) {
            const QPainterPath::Element element = shape.path.elementAt(index);
            constexpr const char* commands[] = {"M", "L", "C", " "}; // By the type of element.
            point(commands[element.type], element.x, element.y);
        }
        m_text += isArea ? "\"/></g>\n" : "\"/>\n";
    }

    void addText(const TextLine& line, const QColor& ink) {
        const QFont& font = line.font;
        m_text += R"(<text text-anchor="middle" xml:space="preserve")";
        attribute("x", line.middle.x());
        attribute("y", line.middle.y());
        attribute("font-family", escaped(font.family()) + ", sans-serif");
        attribute("font-size", font.pixelSize());
        if (font.bold())
            attribute("font-weight", "bold");
        if (line.text.isRightToLeft())
            attribute("direction", "rtl");
        paint("fill", toColor(ink));
        m_text += '>' + escaped(line.text) + "</text>\n";
    }

    void addAnnotation(const Annotation& annotation, std::optional<Color> accent) {
        constexpr const char* roles[] = {"dimension", "label", "balloon", "arrow", "inset"};
        m_text += "<g";
        attribute("class", roles[std::size_t(annotation.kind)]);
        attribute("data-part", toIndex(annotation.part));
        if (m_drawing.pixelRatio != 1)
            attribute("transform", "scale(" + number(m_drawing.pixelRatio, 8) + ')');
        m_text += ">\n";
        for (const StyledPath& shape : annotation.shapes(accent))
            addShape(shape);
        for (const TextLine& line : annotation.textLines())
            addText(line, annotation.ink());
        m_text += "</g>\n";
    }

    void addLegend(const LegendBand& legend) {
        if (legend.height == 0)
            return;
        m_text += "<g class=\"legend\">\n";
        for (const StyledPath& shape : legend.shapes)
            addShape(shape);
        for (const TextLine& line : legend.lines)
            addText(line, LegendBand::ink());
        m_text += "</g>\n";
    }

    QIODevice& m_file;
    const Drawing& m_drawing;
    const SvgCutout* m_cutout;
    QByteArray m_id;
    int m_decimals;
    QByteArray m_text;
};

} // namespace

void writeSvg(QIODevice& file, const Drawing& drawing) {
    SvgWriter(file, drawing).write();
}

void writeSvg(QIODevice& file, const Drawing& drawing, const SvgCutout& cutout) {
    SvgWriter(file, drawing, &cutout).write();
}

} // namespace frisket
