#pragma once

#include "core/edit/change.h"

#include <QObject>

namespace frisket {

class Document;
class ViewState;

/// Knows which saved view the window shows, and notices edits that showing another would throw away.
class ShownView : public QObject {
    Q_OBJECT

public:
    ShownView(Document& document, ViewState& view);

    /// Indices are into the scene's views.
    std::optional<std::size_t> index() const { return m_shown; }
    /// Whether the camera, or anything that the shown view remembers, differs from it. It walks the whole scene.
    bool isModified() const;
    /// Says that the shown view lacks something that the window shows. Empty if it does not.
    QString noteOnUnsavedEdits() const;

    void show(std::size_t index);
    /// Saves what the window shows as a new view, or in an old one.
    void add();
    void update(std::size_t index);
    /// Only notes that it is shown, as in a scene that was just opened.
    void assume(std::size_t index);

    /// Puts the edits that `editsLeft` told of into their view.
    void keepLeftEdits();

Q_SIGNALS:
    /// From now on it is the one that is shown.
    void shown(std::size_t index);
    /// Showing a view has replaced edits to this one, which no view holds. `edits` says what they were.
    void editsLeft(const QString& viewName, const QStringList& edits);
    /// They were kept, or the user has gone on to other work.
    void leftEditsSettled();

private:
    const std::vector<NamedView>& views() const;
    void followViews();
    void dropLeftEdits();

    Document& m_document;
    ViewState& m_view;
    std::vector<NamedView> m_views; ///< As they were at the last change, to tell where each has gone.
    std::optional<std::size_t> m_shown;
    std::optional<std::size_t> m_edited; ///< The last one shown that is more than a camera.
    std::optional<std::size_t> m_left;
    NamedView m_leftEdits;
};

} // namespace frisket
