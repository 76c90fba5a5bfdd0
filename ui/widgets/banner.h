#pragma once

#include <QFrame>
#include <QTimer>

class QLabel;

namespace frisket {

/// A message that lies over the viewport for a while, and asks for no answer.
class Banner : public QFrame {
    Q_OBJECT

public:
    explicit Banner(QWidget* parent);

    void showMessage(const QString& message);
    /// Hides it, unless it has gone on to another message.
    void withdraw(const QString& message);

private:
    QString m_message;
    QLabel* m_text;
    QTimer m_timeout;
};

} // namespace frisket
