#include "ui/widgets/controls.h"

#include "ui/text.h"
#include "ui/theme.h"
#include "ui/widgets/revealing.h"

#include <QPainter>
#include <QPushButton>
#include <QToolButton>

namespace frisket {

QPushButton* makeButton(const QString& objectName, const QString& text, const std::function<void()>& clicked) {
    auto* button = named(new Revealing<QPushButton>(text), objectName, plainLabel(text));
    button->setAutoDefault(false);
    QObject::connect(button, &QPushButton::clicked, button, [clicked] { clicked(); });
    return button;
}

QToolButton* makeIconButton(const QString& objectName, const QString& text, const QString& iconName,
                            const std::function<void()>& clicked) {
    auto* button = named(new Revealing<QToolButton>, objectName, text);
    button->setIcon(icon(iconName));
    button->setToolTip(text);
    QObject::connect(button, &QToolButton::clicked, button, [clicked] { clicked(); });
    return button;
}

QLabel* makeNote(const QString& objectName, const QString& text) {
    auto* note = new QLabel;
    note->setObjectName(objectName);
    note->setTextFormat(Qt::PlainText);
    note->setText(text);
    note->setWordWrap(true);
    note->setProperty("faint", true);
    return note;
}

ElidedLabel::ElidedLabel(Qt::TextElideMode mode, Qt::Alignment side) : m_mode(mode), m_side(side) {
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
}

void ElidedLabel::setText(const QString& text) {
    if (std::exchange(m_text, text) == text)
        return;
    setAccessibleDescription(text);
    update();
}

QSize ElidedLabel::sizeHint() const {
    ensurePolished();
    return QSize(0, fontMetrics().height()).grownBy(contentsMargins());
}

void ElidedLabel::paintEvent(QPaintEvent*) {
    const QString line = fontMetrics().elidedText(QString(m_text).replace(u'\n', u' '), m_mode, contentsRect().width());
    QPainter(this).drawText(contentsRect(), int(m_side | Qt::AlignVCenter) | Qt::TextSingleLine, line);
}

} // namespace frisket
