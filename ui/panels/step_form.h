#pragma once

#include "core/edit/document.h"
#include "core/scene/step.h"

#include <QCoreApplication>
#include <QWidget>

class QLineEdit;
class QPlainTextEdit;
class QVBoxLayout;

namespace frisket {

class ActionSet;
struct Editor;

/// Edits the words and the insets of the shown step. Text takes effect as it is typed, and a title when it is done.
class StepForm : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(StepForm)

public:
    StepForm(Editor& editor, const ActionSet& actions);

    void editTitle();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct NoticeRow {
        Step::Notice::Kind kind;
        QLineEdit* field;
    };

    void refresh();
    void commitTitle();
    void write(const QString& text, const std::function<void(Step&)>& edit);
    /// A row whose field is empty is not stored.
    std::vector<Step::Notice> typedNotices() const;
    QLineEdit* addNoticeRow(const Step::Notice& notice);
    void showNotices(const std::vector<Step::Notice>& notices);
    void showInsets(const std::vector<Step::Inset>& insets);

    Editor& m_editor;
    QLineEdit* m_title;
    QPlainTextEdit* m_text;
    QVBoxLayout* m_noticeLayout;
    QVBoxLayout* m_insetLayout;
    std::vector<NoticeRow> m_notices;
    std::vector<Step::Inset> m_insets;
    std::optional<std::size_t> m_view;
    QString m_storedTitle;
    Gesture m_typing = newGesture(); ///< One visit to a field is one undo step.
};

} // namespace frisket
