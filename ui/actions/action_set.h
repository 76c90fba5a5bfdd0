#pragma once

#include <QObject>

#include <functional>

class QAction;
class QWidget;

namespace frisket {

struct Editor;

struct ActionSpec {
    QString name; ///< The action's object name.
    QString text;
    QString icon;
    QString keys;                    ///< Default shortcuts in Qt's portable form, with "; " between them.
    std::function<bool()> isEnabled; ///< Asked after every change, so it must be quick. Empty for always.
};

/// Every command of the window, by name. It keeps them enabled and checked as the editor's state says, and
/// gives them the keys that the preferences do.
class ActionSet : public QObject {
public:
    ActionSet(Editor& editor, QWidget& window);

    void add(const ActionSpec& spec, const std::function<void()>& run);
    /// One that shows as checked while `isOn`.
    void addSwitch(const ActionSpec& spec, const std::function<bool()>& isOn, const std::function<void(bool)>& set);
    /// Takes in an action that Qt made and keeps up to date.
    void adopt(const ActionSpec& spec, QAction* action);

    /// For a change that does not come through the editor's state.
    void refresh();

    QAction* operator[](const QString& name) const;

    std::function<bool()> whenSelected() const;
    std::function<bool()> whenNotEmpty() const;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Entry {
        QAction* action;
        std::function<bool()> isEnabled;
        std::function<bool()> isOn;

        void refresh() const;
    };

    void followChosenKeys();

    Editor& m_editor;
    QWidget& m_window;
    std::vector<Entry> m_entries;
};

} // namespace frisket
