#pragma once

#include <QLabel>

#include <functional>

class QPushButton;
class QToolButton;

namespace frisket {

/// Gives a control the stable name that automation finds it by, and the name that a screen reader speaks.
template <class Widget>
Widget* named(Widget* widget, const QString& objectName, const QString& accessibleName) {
    widget->setObjectName(objectName);
    widget->setAccessibleName(accessibleName);
    return widget;
}

QPushButton* makeButton(const QString& objectName, const QString& text, const std::function<void()>& clicked);
/// `text` is its tooltip, and what a screen reader speaks.
QToolButton* makeIconButton(const QString& objectName, const QString& text, const QString& iconName,
                            const std::function<void()>& clicked);

/// Plain text that wraps, in the colour of hints.
QLabel* makeNote(const QString& objectName, const QString& text = {});

/// A list that asks for few rows, so that a panel under the viewport takes little from it.
template <class List>
class CompactList : public List {
public:
    explicit CompactList(int rows) : m_rows(rows) { List::setIconSize({16, 16}); }

    QSize sizeHint() const override { return {List::sizeHint().width(), m_rows * (List::fontMetrics().height() + 8)}; }
    QSize minimumSizeHint() const override { return {}; }

private:
    int m_rows;
};

/// One line of plain text that takes the room it is given, and ends in an ellipsis where that is too little.
/// Unlike a `QLabel`'s, its text can change at every move of the mouse without laying the window out again.
class ElidedLabel : public QFrame {
    Q_OBJECT
    Q_PROPERTY(QString text READ text)

public:
    explicit ElidedLabel(Qt::TextElideMode mode = Qt::ElideRight, Qt::Alignment side = Qt::AlignLeft);

    const QString& text() const { return m_text; }
    void setText(const QString& text);

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return sizeHint(); }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QString m_text;
    Qt::TextElideMode m_mode;
    Qt::Alignment m_side;
};

} // namespace frisket
