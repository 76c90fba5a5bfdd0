#pragma once

#include "ui/actions/action_set.h"

/// Each of these adds one family of commands to the set.
namespace frisket {

class Autosave;
class Exporter;
class SceneFiles;
class Splitter;
class StepEditor;
class Viewport;
class ViewportInput;

void addFileCommands(ActionSet& actions, QWidget& window, SceneFiles& files, Exporter& exporter, Autosave& autosave);
void addEditCommands(ActionSet& actions, Editor& editor);
void addArrangeCommands(ActionSet& actions, Editor& editor, Viewport& viewport, ViewportInput& input);
void addFramingCommands(ActionSet& actions, Editor& editor, QWidget& window);
void addSelectCommands(ActionSet& actions, Editor& editor);
void addToolCommands(ActionSet& actions, Editor& editor, Viewport& viewport, ViewportInput& input);
void addShapeCommands(ActionSet& actions, Editor& editor);
void addEffectCommands(ActionSet& actions, Editor& editor, ViewportInput& input);
void addLightCommands(ActionSet& actions, Editor& editor, ViewportInput& input);
void addPartCommands(ActionSet& actions, Editor& editor, Splitter& splitter);
void addExplosionCommands(ActionSet& actions, Editor& editor, Viewport& viewport);
void addLabelCommands(ActionSet& actions, Editor& editor);
void addStepCommands(ActionSet& actions, Editor& editor, StepEditor& steps);
void addLookCommands(ActionSet& actions, Editor& editor);
void addViewCommands(ActionSet& actions, Editor& editor, const Viewport& viewport);

} // namespace frisket
