#include "core/drawing/svg_writer.h"
#include "core/publish/manual/formats.h"
#include "core/publish/manual/html_style.h"
#include "core/publish/manual/manual_text.h"

#include <QBuffer>

namespace frisket {
namespace {

/// For text, or an attribute in double quotes.
QByteArray asHtml(QString text) {
    for (QChar& character : text)
        character = character.category() == QChar::Other_Control ? QChar(QChar::ReplacementCharacter) : character;
    return text.toHtmlEscaped().toUtf8();
}

QByteArray asHtml(const Paragraph& paragraph) {
    QByteArray html;
    for (const TextRun& run : runsOf(paragraph)) {
        const QByteArray text = run.isEmphasized ? "<em>" + asHtml(run.text) + "</em>" : asHtml(run.text);
        html += run.isStrong ? "<strong>" + text + "</strong>" : text;
    }
    return html;
}

/// `attributes` begins with a space.
QByteArray element(const QByteArray& name, const QByteArray& attributes, const QByteArray& content) {
    return '<' + name + attributes + '>' + content + "</" + name + '>';
}

QByteArray textElement(const QByteArray& name, const QByteArray& className, const QString& text) {
    const QByteArray attributes = className.isEmpty() ? className : " class=\"" + className + '"';
    return text.isEmpty() ? QByteArray() : element(name, attributes + " dir=\"auto\"", asHtml(text));
}

/// The script finds a row's objects in the drawing by these.
QByteArray attributesOfRow(ObjectSpan objects) {
    QByteArrayList ids;
    for (const ObjectId id : objects)
        ids << QByteArray::number(toIndex(id));
    return R"( tabindex="0" data-objects=")" + ids.join(' ') + '"';
}

class HtmlWriter {
public:
    explicit HtmlWriter(const Manual& manual) : m_manual(manual) {}

    QByteArray page() {
        const QByteArray paper = m_manual.settings.paper == Paper::A4 ? "A4" : "letter";
        m_html = "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                 "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                 "<meta http-equiv=\"Content-Security-Policy\" "
                 "content=\"default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
                 "<meta name=\"generator\" content=\"Frisket\">\n";
        add(element("title", {}, asHtml(m_manual.settings.title)));
        add(element("style", {}, manualStyle + ("@page { size: " + paper + "; margin: 14mm; }\n")));
        add("</head>\n<body>");
        add(element("header", {},
                    textElement("p", "kind", ManualText::kind()) + textElement("h1", {}, m_manual.settings.title) +
                        textElement("p", {}, ManualText::revisionOf(m_manual)) +
                        textElement("p", {}, ManualText::extentOf(m_manual))));
        add("<main>");
        addParts();
        addContents();
        for (const ManualStep& step : m_manual.steps)
            addStep(step);
        if (!m_manual.leftOver.empty())
            add(element("section", R"( id="left-over")",
                        textElement("h2", {}, ManualText::leftOver()) +
                            textElement("p", {}, ManualText::aboutLeftOver()) + cardsOf(m_manual.leftOver, {})));
        add("</main>");
        add(element("div", R"( class="definitions" aria-hidden="true")", m_definitions));
        add(element("script", {}, manualScript));
        add("</body>\n</html>");
        return m_html;
    }

private:
    void add(const QByteArray& line) { m_html += line + '\n'; }

    static QByteArray svgOf(const Illustration& picture, const QByteArray& id) {
        QBuffer buffer;
        buffer.open(QIODevice::WriteOnly);
        writeSvg(buffer, picture.drawing, {.area = picture.area, .inlineId = id});
        return buffer.data();
    }

    static QByteArray figureOf(const Illustration& picture, const QByteArray& id, const QString& description) {
        const QByteArray attributes = R"( role="img" aria-label=")" + asHtml(description) + R"(" style="--width: )" +
                                      QByteArray::number(picture.area.width()) + "px\"";
        return picture ? element("figure", attributes, svgOf(picture, id)) : QByteArray();
    }

    /// A small picture is stored once, however often it shows.
    QByteArray reused(const Illustration& picture, const QByteArray& attributes) {
        if (!picture)
            return {};
        const auto [entry, isNew] = m_ids.try_emplace(&picture, "p" + QByteArray::number(qulonglong(m_ids.size())));
        if (isNew)
            m_definitions += svgOf(picture, entry->second);
        const QByteArray width = QByteArray::number(picture.area.width());
        const QByteArray height = QByteArray::number(picture.area.height());
        return element("svg", attributes + R"( aria-hidden="true" viewBox="0 0 )" + width + ' ' + height + '"',
                       "<use href=\"#" + entry->second + "\" width=\"" + width + "\" height=\"" + height + "\"/>");
    }

    QByteArray thumbnailOf(const Illustration& picture) { return reused(picture, R"( class="thumbnail")"); }

    static QByteArray balloonOf(const ManualPart& part) {
        return element("span", R"( class="number")", QByteArray::number(part.row.number));
    }

    void addParts() {
        const PartsColumns columns(m_manual);
        add(R"(<section id="parts" class="linked">)");
        add(figureOf(m_manual.product, "product", ManualText::product()));
        add("<div>" + textElement("h2", {}, ManualText::parts()) + "<table>");
        add(element("thead", {},
                    element("tr", {},
                            textElement("th", {}, ManualText::number()) + "<td></td>" +
                                textElement("th", {}, ManualText::part()) +
                                textElement("th", "count", ManualText::count()))));
        std::vector<PartUse> all;
        for (const ManualPart& part : m_manual.parts) {
            QByteArray name = textElement("div", "name", part.row.name);
            for (qsizetype column = 0; const QString& cell : columns.rows[all.size()]) {
                const QString& heading = columns.headings[column++];
                name += textElement("div", "detail", cell.isEmpty() ? cell : heading + ": " + cell);
            }
            add(element("tr", attributesOfRow(part.objects),
                        element("td", {}, balloonOf(part)) + element("td", {}, thumbnailOf(part.picture)) +
                            element("td", {}, name) + textElement("td", "count", ManualText::times(part.row.count()))));
            all.push_back({all.size()});
        }
        add("</table>" + screwsOf(all) + "</div></section>");
    }

    void addContents() {
        add("<nav>" + textElement("h2", {}, ManualText::contents()) + "<ol>");
        for (const ManualStep& step : m_manual.steps)
            add(element("li", step.subassemblyNote.isEmpty() ? "" : R"( class="apart")",
                        element("a", R"( dir="auto" href="#step-)" + QByteArray::number(step.number) + '"',
                                asHtml(step.title))));
        add("</ol>" + textElement("p", "detail", ManualText::howToRead(m_manual)) + "</nav>");
        add(R"(<div id="progress" hidden><progress></progress><output></output>)" +
            element("a", {}, asHtml(ManualText::tr("Next step"))) +
            element("button", R"( type="button")", asHtml(ManualText::tr("Start again"))) + "</div>");
    }

    QByteArray cardsOf(std::span<const PartUse> uses, std::span<const ManualStep::Join> joins) {
        QByteArray cards;
        for (const ManualStep::Join& join : joins)
            cards += element("li", R"( class="apart")" + attributesOfRow(join.objects),
                             thumbnailOf(join.picture) + element("div", {},
                                                                 textElement("b", {}, ManualText::subassembly()) +
                                                                     textElement("div", "name", join.name) +
                                                                     textElement("div", "detail", join.origin))) +
                     '\n';
        for (const PartUse& use : uses) {
            const ManualPart& part = m_manual.parts[use.part];
            cards +=
                element("li", attributesOfRow(use.objects),
                        thumbnailOf(part.picture) +
                            element("div", {},
                                    balloonOf(part) + ' ' + textElement("b", "count", ManualText::times(use.count)) +
                                        textElement("div", "name", part.row.name) +
                                        textElement("div", "detail", ManualText::sizeBesideName(part)))) +
                '\n';
        }
        return cards.isEmpty() ? cards : element("ul", R"( class="cards")", cards);
    }

    /// Only paper shows them, since a screen's millimetres are not true.
    QByteArray screwsOf(std::span<const PartUse> uses) {
        QByteArray screws;
        for (const PartUse& use : uses) {
            const ManualPart& part = m_manual.parts[use.part];
            if (!part.fullSize)
                continue;
            const double width = part.fullSize.area.width() * part.fullSize.drawing.millimetresPerPixel.value_or(0);
            screws += element("div", {},
                              reused(part.fullSize, " width=\"" + QByteArray::number(width) + "mm\"") +
                                  balloonOf(part) + ' ' + asHtml(part.size));
        }
        return screws.isEmpty() ? screws : element("div", R"( class="screws")", "<b>1:1</b>" + screws);
    }

    void addStep(const ManualStep& step) {
        const QByteArray number = QByteArray::number(step.number);
        const bool isApart = !step.subassemblyNote.isEmpty();
        add("<section id=\"step-" + number + "\" class=\"step linked" + (isApart ? " apart" : "") + "\">");
        add(element("h2", {},
                    element("span", R"( class="badge")", number) + ' ' + textElement("span", "title", step.title)));
        if (isApart)
            add(element("p", R"( class="note")",
                        element("b", {}, asHtml(ManualText::subassembly()) + ':') + ' ' +
                            asHtml(step.subassemblyNote)));
        add(cardsOf(step.parts, step.joins));
        add(figureOf(step.picture, "s" + number, step.title));
        add(R"(<div class="words">)");
        for (const Paragraph& paragraph : step.paragraphs)
            add(element("p", R"( dir="auto")", asHtml(paragraph)));
        for (const ManualStep::Notice& notice : step.notices) {
            QByteArray text = textElement("b", {}, ManualText::headingOf(notice.kind));
            for (const Paragraph& paragraph : notice.paragraphs)
                text += element("p", R"( dir="auto")", asHtml(paragraph));
            add(element("aside", notice.kind == Step::Notice::Kind::Tip ? R"( class="tip")" : R"( class="warning")",
                        text));
        }
        add(screwsOf(step.parts));
        add(element("label", {}, R"(<input type="checkbox" autocomplete="off"> )" + asHtml(ManualText::tr("Done"))));
        add("</div></section>");
    }

    const Manual& m_manual;
    QByteArray m_html;
    QByteArray m_definitions;
    std::map<const Illustration*, QByteArray> m_ids;
};

} // namespace

QByteArray htmlOf(const Manual& manual) {
    return HtmlWriter(manual).page();
}

} // namespace frisket
