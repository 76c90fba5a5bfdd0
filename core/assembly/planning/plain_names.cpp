#include "core/assembly/planning/plain_names.h"

#include "core/assembly/part_names.h"
#include "core/assembly/planning/build_model.h"

#include <QRegularExpression>

#include <algorithm>

namespace frisket::planning {
namespace {

constexpr qsizetype mostLettersOfAName = 40;
/// Longer names are cut before any pattern sees them.
constexpr qsizetype mostLettersRead = 200;

QRegularExpression anyCase(const char* pattern) {
    return QRegularExpression(QString::fromUtf8(pattern), QRegularExpression::CaseInsensitiveOption |
                                                              QRegularExpression::UseUnicodePropertiesOption);
}

bool hasWord(const QString& text) {
    static const QRegularExpression word = anyCase(R"(\p{L}{3}|\p{Lo})");
    return text.contains(word);
}

/// Without what CAD programs and catalogues put round a name: versions, configurations and item codes.
QString withoutCodes(QString name) {
    static const QRegularExpression endings = anyCase(
        R"((?:[ _-]v\d+(?:\.\d+)*|[ _]?<\d+>|:\d+|[_ ]\(?(?:standard|default)\)?|\.(?:ste?p|stl|sldprt|ipt|prt))+$)");
    static const QRegularExpression itemCode = anyCase(R"(^(?:\d+[_.-])+\d*[-_ ]*(?=\p{L}{3})|^\p{L}_(?=\p{L}{3}))");
    static const QRegularExpression supplierCode = anyCase(R"(^.*\b\d{4,}(?: +\d+)+ +(?=\p{L}{3,} \p{L}{3}))");
    static const QRegularExpression aside = anyCase(R"( *\([^)]*\))");
    name = withoutCopyMark(name.simplified()).remove(endings).remove(itemCode);
    return name.replace(u'_', u' ').remove(supplierCode).remove(aside).simplified();
}

/// Words that only begin with a capital lose it, and so do long ones in capitals. "PCB" and "M3" stay.
QString inLowerCase(const QString& text) {
    static const QRegularExpression ordinary(QStringLiteral(R"(^(?:\p{Lu}\p{Ll}+(?:-\p{L}\p{Ll}+)*|\p{Lu}{5,})$)"));
    QStringList words = text.split(u' ');
    for (QString& word : words)
        if (word.contains(ordinary))
            word = word.toLower();
    return words.join(u' ');
}

QString shortened(const QString& text) {
    if (text.size() <= mostLettersOfAName)
        return text;
    const qsizetype space = text.lastIndexOf(u' ', mostLettersOfAName);
    return text.left(space > 0 ? space : mostLettersOfAName - int(text[mostLettersOfAName].isLowSurrogate()));
}

/// Empty unless it ends in an ordinary word.
QString pluralOf(const QString& noun) {
    static const QRegularExpression ordinary(QStringLiteral(R"((?:^|[ -])[a-z]{3,}$)"));
    static const QRegularExpression qualifier(
        QStringLiteral(R"( (?:for|of|and) | (?:left|right|upper|lower|front|back|top|bottom|\w+ed)$|\d.*\d.* .*\d)"));
    static const QRegularExpression hissing(QStringLiteral("(?:ss|x|ch|sh)$"));
    static const QRegularExpression inY(QStringLiteral("[^aeiou]y$"));
    if (!noun.contains(ordinary) || noun.contains(qualifier))
        return {};
    if (noun.contains(hissing))
        return noun + "es";
    if (noun.contains(inY))
        return noun.chopped(1) + "ies";
    return noun.endsWith(u's') ? noun : noun + u's';
}

} // namespace

Role roleOfName(const QString& name) {
    static const std::array<std::pair<Role, QRegularExpression>, 9> roles{{
        {Role::Shaft, anyCase(R"((?:lead|ball) ?screw|shaft|axle|spindle|welle\b|achse)")},
        {Role::Nut, anyCase(R"(nuts?\b|mutter|écrou|tuerca|DIN ?9(?:34|85)\b|ISO ?403[25]\b)")},
        {Role::Washer, anyCase(R"(washer|unterlegscheibe|rondelle|arandela|DIN ?(?:125|9021)\b|ISO ?7089\b)")},
        {Role::Screw, anyCase(R"(screw|bolt|schraube|\bvis\b|tornillo|rivet|threaded rod|\b[SBF]HCS\b|)"
                              R"(DIN ?(?:912|93[13]|7991)\b|ISO ?(?:4762|401[47]|7380|10642)\b)")},
        {Role::Bearing, anyCase(R"(bearing|\bbrg\b|lager\b|roulement|rodamiento)")},
        {Role::Belt, anyCase(R"(\b(?:belt|chain)\b|riemen\b|courroie)")},
        {Role::Cover, anyCase(R"(\b(?:lid|cover|cap|hood)\b|deckel)")},
        {Role::Base, anyCase(R"(\b(?:base|frame|chassis|sockel)(?: ?plate)?|grundplatte|rahmen|gestell)")},
        {Role::Unknown,
         anyCase(
             R"(\b(?:holder|mount|bracket|plate|block|housing|sleeve|clamp|clip|terminal|pulley|idler|tensioner|guard|guide|anchor|link)\b)")},
    }};
    static const QRegularExpression details = anyCase(R"( (?:with|for|mit|für) .*)");
    // The last noun says what a thing is: a nut holder is no nut.
    const QString words = name.left(mostLettersRead).replace(u'_', u' ').remove(details);
    Role found = Role::Unknown;
    qsizetype end = 0;
    for (const auto& [role, pattern] : roles) {
        for (const QRegularExpressionMatch& match : pattern.globalMatch(words)) {
            if (match.capturedEnd() > end) {
                end = match.capturedEnd();
                found = role;
            }
        }
    }
    return found;
}

QString withoutRunningNumber(const QString& name) {
    static const QRegularExpression number(QStringLiteral(R"((?<=\p{L})(?:[ _.-]+|(?<![xX×M]))\d{1,5}$)"));
    return withoutCopyMark(name.left(mostLettersRead)).remove(number);
}

PlainName PlainName::of(const QString& name) {
    static const QRegularExpression metric(
        QStringLiteral(R"((?<![\p{L}\d])M\d+(?:\.\d)?(?: ?[x×] ?\d+(?:\.\d+)?)*(?![\d.]))"));
    static const QRegularExpression standard(
        QStringLiteral(R"([ -]*\b(?:DIN|ISO|ANSI|ASME|JIS|GN|EN)(?: ?\d[\d.]*|\b))"));
    const QString whole = withoutCodes(name.left(mostLettersRead));
    PlainName plain{whole};
    const QRegularExpressionMatch size = metric.match(whole);
    // The details follow a comma, a "with", a standard or a size. A name that begins with them keeps the rest.
    for (const qsizetype end : {whole.indexOf(u','), whole.indexOf(" with ", 0, Qt::CaseInsensitive),
                                whole.indexOf(standard), size.capturedStart()})
        if (end > 0 && end < plain.noun.size() && hasWord(whole.left(end)))
            plain.noun = whole.left(end).trimmed();
    if (size.hasMatch() && size.capturedStart() >= plain.noun.size())
        plain.size = size.captured();
    plain.noun = shortened(inLowerCase(plain.noun));
    if (plain.noun.isEmpty())
        plain.noun = Wording::tr("piece");
    return plain;
}

QString PlainName::definite(std::size_t count) const {
    static const QRegularExpression numbered(QStringLiteral(R"(^\p{L}+ ?\d{1,4}$)"));
    if (count == 1)
        return noun.contains(numbered) ? noun : Wording::tr("the %1").arg(noun);
    const QString plural = pluralOf(noun);
    return plural.isEmpty() ? QStringLiteral("%1 × %2").arg(QString::number(count), noun)
                            : Wording::tr("the %1").arg(plural);
}

QString PlainName::counted(std::size_t count) const {
    const QString plural = pluralOf(noun);
    const QString text = count == 1 || plural.isEmpty() ? definite(count) : QString::number(count) + u' ' + plural;
    return size.isEmpty() ? text : text + u' ' + size;
}

} // namespace frisket::planning
