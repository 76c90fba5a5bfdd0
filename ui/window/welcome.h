#pragma once

class QWidget;

namespace frisket {

class ActionSet;
struct Editor;
class SceneFiles;

/// Lays a card over `viewport` while the scene is empty. It invites a drop, and offers the samples and recent files.
void addWelcome(QWidget& viewport, Editor& editor, const ActionSet& actions, SceneFiles& files);

} // namespace frisket
