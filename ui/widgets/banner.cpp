#include "ui/widgets/banner.h"

#include "ui/theme.h"
#include "ui/widgets/controls.h"

#include <QHBoxLayout>
#include <QToolButton>

namespace frisket {

Banner::Banner(QWidget* parent) : QFrame(parent), m_text(new QLabel) {
    setObjectName("banner");
    setAttribute(Qt::WA_NoMousePropagation);
    m_text->setObjectName("bannerText");
    m_text->setTextFormat(Qt::PlainText);
    m_text->setWordWrap(true);
    auto* dismiss = named(new QToolButton, "bannerClose", tr("Dismiss"));
    dismiss->setIcon(icon("close"));
    connect(dismiss, &QToolButton::clicked, this, &QWidget::hide);

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(12, 6, 6, 6);
    layout->addWidget(m_text, 1);
    layout->addWidget(dismiss);

    m_timeout.setSingleShot(true);
    connect(&m_timeout, &QTimer::timeout, this, &QWidget::hide);
    hide();
}

void Banner::showMessage(const QString& message) {
    m_message = message;
    m_text->setText(message.left(600));
    const int room = parentWidget()->width();
    const int width = std::min({m_text->fontMetrics().horizontalAdvance(m_text->text()) + 64, 520, room - 24});
    setGeometry((room - width) / 2, 12, width, heightForWidth(width));
    show();
    raise();
    m_timeout.start(std::chrono::seconds(5 + m_text->text().size() / 20));
}

void Banner::withdraw(const QString& message) {
    if (message == m_message)
        hide();
}

} // namespace frisket
