#include "core/drawing/svg_writer.h"
#include "core/publish/manual/formats.h"
#include "core/publish/manual/manual_text.h"

#include <QDir>
#include <QRegularExpression>
#include <QUrl>

namespace frisket {
namespace {

constexpr char markOfOrigin[] = "<!-- Written by Frisket. Change the scene, not this file. -->\n";

/// Text that stays text in CommonMark, Python-Markdown and GitBuilding. A backslash escapes only a few characters in
/// all three, and the others become references.
QString asMarkdown(const QString& text) {
    static const QString special = QStringLiteral("\\`*[]{}<>&|~$#^@");
    QString safe;
    for (qsizetype at = 0; at < text.size(); ++at) {
        const QChar character = text[at];
        const QChar next = at + 1 < text.size() ? text[at + 1] : u' ';
        const bool isInWord = at > 0 && text[at - 1].isLetterOrNumber() && next.isLetterOrNumber();
        const bool isMarkup = special.contains(character) || (character == u'_' && !isInWord) ||
                              (character == u':' && !next.isSpace() && !(at > 0 && text[at - 1].isDigit()));
        if (character.category() == QChar::Other_Control)
            safe += QChar::ReplacementCharacter;
        else if (isMarkup && QStringView(u"\\`*_#").contains(character))
            safe += QString(u'\\') + character;
        else
            safe += isMarkup ? QStringLiteral("&#%1;").arg(int(character.unicode())) : QString(character);
    }
    return safe;
}

QString asMarkdown(const Paragraph& paragraph) {
    QString line;
    const std::vector<TextRun> runs = runsOf(paragraph);
    for (std::size_t index = 0; index < runs.size(); ++index) {
        const TextRun& run = runs[index];
        const QString text = asMarkdown(run.text);
        // Stars work alike in all dialects only round whole words, and apart from other stars.
        const auto isClear = [](const TextRun& other, QChar touching) {
            return !other.isEmphasized && !other.isStrong && (touching.isSpace() || touching.isPunct());
        };
        const bool takesStars = run.text == run.text.trimmed() &&
                                (index == 0 || isClear(runs[index - 1], runs[index - 1].text.back())) &&
                                (index + 1 == runs.size() || isClear(runs[index + 1], runs[index + 1].text.front()));
        QString marked = text;
        if (run.isEmphasized)
            marked = takesStars ? u'*' + marked + u'*' : "<em>" + marked + "</em>";
        if (run.isStrong)
            marked = takesStars ? "**" + marked + "**" : "<strong>" + marked + "</strong>";
        line += marked;
    }
    // What would begin a list, a rule or one of MkDocs's blocks.
    static const QRegularExpression opening(QStringLiteral(R"(^(?:\d+(?=[.)](?: |$))\K.|[-+=!?:/]))"));
    if (const QRegularExpressionMatch match = opening.match(line); match.hasMatch())
        line.replace(match.capturedStart(), 1, QStringLiteral("&#%1;").arg(int(match.captured()[0].unicode())));
    return line;
}

QString stemOf(const QString& path) {
    return QFileInfo(path).completeBaseName() + u'-';
}

class MarkdownWriter {
public:
    MarkdownWriter(const Manual& manual, const QString& path) : m_manual(manual), m_path(path) {}

    std::vector<FileContent> files() {
        addBlock("# " + asMarkdown(m_manual.settings.title));
        if (const QString revision = ManualText::revisionOf(m_manual); !revision.isEmpty())
            addBlock(asMarkdown(revision));
        addBlock(image(m_manual.product, "product", ManualText::product()));
        addBlock(ManualText::extentOf(m_manual));
        addBlock(ManualText::howToRead(m_manual));
        addParts();
        for (const ManualStep& step : m_manual.steps)
            addStep(step);
        if (!m_manual.leftOver.empty()) {
            addBlock("## " + ManualText::leftOver());
            addBlock(ManualText::aboutLeftOver());
            addTable(m_manual.leftOver, {}, 0);
        }
        m_files.push_back({m_path, writerOf(m_text.toUtf8() + markOfOrigin)});
        return std::move(m_files);
    }

private:
    void addBlock(const QString& text) { m_text += text.isEmpty() ? text : text + "\n\n"; }

    static QString rowOf(const QStringList& cells) { return "| " + cells.join(" | ") + " |"; }

    /// A thumbnail is of the size at which it is to show, since Markdown has no way to scale one.
    QString image(const Illustration& picture, const QString& name, const QString& description,
                  bool isThumbnail = false) {
        if (!picture)
            return {};
        const QString file = stemOf(m_path) + name + ".svg";
        const SvgCutout cutout{.area = picture.area, .scale = isThumbnail ? 0.45 : 1, .paper = Color{255, 255, 255}};
        if (m_names.insert(name).second)
            m_files.push_back({QFileInfo(m_path).dir().filePath(file), [&picture, cutout](QIODevice& device) {
                                   writeSvg(device, picture.drawing, cutout);
                                   return Result<>();
                               }});
        return "![" + asMarkdown(description) + "](" + QUrl::toPercentEncoding(file) + ')';
    }

    QString thumbnailOf(const ManualPart& part) {
        return image(part.picture, "part-" + QString::number(part.row.number), part.row.name, true);
    }

    void addParts() {
        const PartsColumns columns(m_manual);
        const auto rowWith = [](QStringList first, const QStringList& texts, const QString& last) {
            for (const QString& text : texts)
                first << asMarkdown(text);
            return rowOf(first << last);
        };
        QStringList rows{rowWith({ManualText::number(), {}, ManualText::part()}, columns.headings, ManualText::count()),
                         rowWith({"--:", "---", "---"}, QStringList(columns.headings.size(), "---"), "--:")};
        for (std::size_t index = 0; const ManualPart& part : m_manual.parts)
            rows << rowWith({QString::number(part.row.number), thumbnailOf(part), asMarkdown(part.row.name)},
                            columns.rows[index++], QString::number(part.row.count()));
        addBlock("## " + ManualText::parts());
        addBlock(rows.join(u'\n'));
    }

    void addTable(std::span<const PartUse> uses, std::span<const ManualStep::Join> joins, int step) {
        const auto named = [](const QString& name, const QString& detail) {
            return asMarkdown(detail.isEmpty() ? name : name + " (" + detail + ')');
        };
        QStringList rows;
        for (const ManualStep::Join& join : joins) {
            const QString name = QStringLiteral("step-%1-subassembly-%2").arg(step).arg(rows.size() + 1);
            rows << rowOf({{},
                           image(join.picture, name, join.name, true),
                           ManualText::subassembly() + ": " + named(join.name, join.origin),
                           "1"});
        }
        for (const PartUse& use : uses) {
            const ManualPart& part = m_manual.parts[use.part];
            rows << rowOf({QString::number(part.row.number), thumbnailOf(part),
                           named(part.row.name, ManualText::sizeBesideName(part)), QString::number(use.count)});
        }
        if (!rows.isEmpty())
            addBlock(rowOf({ManualText::number(), {}, ManualText::part(), ManualText::count()}) +
                     "\n| --: | --- | --- | --: |\n" + rows.join(u'\n'));
    }

    void addStep(const ManualStep& step) {
        addBlock("## " + ManualText::step(step.number) + ": " + asMarkdown(step.title));
        if (!step.subassemblyNote.isEmpty())
            addBlock("**" + ManualText::subassembly() + ":** " + asMarkdown(step.subassemblyNote));
        addTable(step.parts, step.joins, step.number);
        addBlock(image(step.picture, "step-" + QString::number(step.number), step.title));
        for (const Paragraph& paragraph : step.paragraphs)
            addBlock(asMarkdown(paragraph));
        for (const ManualStep::Notice& notice : step.notices) {
            if (&notice != step.notices.data())
                addBlock("<!-- -->"); // Or Python-Markdown would join the two quotations.
            QStringList lines;
            for (const Paragraph& paragraph : notice.paragraphs)
                lines << asMarkdown(paragraph);
            addBlock("> **" + ManualText::headingOf(notice.kind) + ":** " + lines.join("\n>\n> "));
        }
    }

    const Manual& m_manual;
    QString m_path;
    QString m_text;
    std::set<QString> m_names;
    std::vector<FileContent> m_files;
};

} // namespace

std::vector<FileContent> markdownFilesOf(const Manual& manual, const QString& path) {
    return MarkdownWriter(manual, path).files();
}

QStringList picturesOfMarkdownAt(const QString& path) {
    QFile file(path);
    const bool isOpen = QFileInfo(path).isFile() && file.open(QIODevice::ReadOnly | QIODevice::Text);
    const QString text = isOpen ? QString::fromUtf8(file.readAll()) : QString();
    if (!text.contains(QLatin1String(markOfOrigin)))
        return {};
    const QRegularExpression link("\\]\\(" + QRegularExpression::escape(QUrl::toPercentEncoding(stemOf(path))) +
                                  R"(((?:product|part-\d+|step-\d+(?:-subassembly-\d+)?)\.svg)\))");
    QStringList paths;
    for (const QRegularExpressionMatch& match : link.globalMatch(text))
        paths << QFileInfo(path).dir().filePath(stemOf(path) + match.captured(1));
    paths.removeDuplicates();
    return paths;
}

} // namespace frisket
