#pragma once

class QWidget;

namespace frisket {

struct Editor;
class OpenedModel;

/// Lays the offers to set a model's unit and up axis, and to reload it, over the foot of the viewport. They block
/// nothing and can be left unanswered. They share the grid layout of the welcome page, which must be there.
void addOffers(QWidget& viewport, Editor& editor, OpenedModel& model);

} // namespace frisket
