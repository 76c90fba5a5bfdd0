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
    /// Showing a view has replaced edits to this one, which no view holds.
    void editsLeft(const QString& viewName);
    /// They were kept, or their view is gone.
    void leftEditsSettled();

private:
    const std::vector<NamedView>& views() const;
    void followViews();

    Document& m_document;
    ViewState& m_view;
    std::vector<NamedView> m_views; ///< As they were at the last change, to tell where each has gone.
    std::optional<std::size_t> m_shown;
    std::optional<std::size_t> m_edited; ///< The last one shown that is more than a camera.
    std::optional<std::size_t> m_left;
    NamedView m_leftEdits;
};

} // namespace frisket
