#pragma once

#include "ui/compare/compared_revisions.h"
#include "ui/editor.h"

#include <QWidget>

class QButtonGroup;

namespace frisket {

class Viewport;
class ViewportInput;
struct View;

/// A comparison's figure, between the choice of a revision and the legend. The figure is a scene in an editor of its
/// own, so that nothing done here can reach the user's.
class ComparisonView : public QWidget {
    Q_OBJECT

public:
    ComparisonView();
    ~ComparisonView() override;

    Editor& editor() { return m_editor; }
    Viewport& viewport() const { return *m_viewport; }
    ViewportInput& input() const { return *m_input; }

    /// The first is framed. For later ones the camera stays.
    void showFigure(const ComparedRevisions::Ref& compared);
    void showRevision(ShownRevision shown);
    /// To the old revision, or from that to the new.
    void flip();
    void frameAll();
    void frameSelection();

    Legend legend() const;
    /// What the viewport shows, for a picture.
    View pictureView() const;

private:
    class LegendStrip;
    class PieceTool;

    Editor m_editor;
    ComparedRevisions::Ref m_compared;
    ShownRevision m_shown = ShownRevision::Both;
    Viewport* m_viewport;
    std::unique_ptr<ViewportInput> m_input;
    QButtonGroup* m_choices;
    LegendStrip* m_strip;
};

} // namespace frisket
