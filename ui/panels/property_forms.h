#pragma once

#include "ui/panels/bindings.h"

/// The rows of each section of the property panel.
namespace frisket {

class ActionSet;
struct Editor;
class MaterialChoice;
struct Setting;
class TaskMonitor;

/// `meshes` are the selected objects that have a mesh, and all such under the selected groups.
void addObjectRows(Form& form, Editor& editor, const Subjects& meshes);
void addMeshRows(Form& form, const Document& document, const Subjects& meshes);
void addSolidRow(Form& form, Document& document, TaskMonitor& monitor, const Subjects& meshes);
void addSurfaceRows(Form& form, Document& document, const Subjects& meshes);

void addMaterialRows(Form& form, Editor& editor, MaterialChoice& choice);
void addMaterialDetailRows(Form& form, Editor& editor, MaterialChoice& choice);

/// Area, volume and centre of mass, or a section's cut area.
bool hasMeasureRows(const Document& document, const Subjects& meshes);
void addMeasureRows(Form& form, const Document& document, TaskMonitor& monitor, const Subjects& meshes);

/// The product, the credit and the extras that came with the model. The result tells whether there are any.
Form::Condition addSourceRows(Form& form, Document& document);

/// Turns objects into another kind. Each kind's own rows follow.
void addEffectRows(Form& form, Editor& editor);
void addSectionPlaneRows(Form& form, Document& document, const ActionSet& actions);
void addCutterRows(Form& form, Document& document);
void addMirrorRows(Form& form, Document& document);
void addPortalRows(Form& form, Editor& editor);
void addLightRows(Form& form, Document& document, const ActionSet& actions);
/// The slider is the selected groups', or else the scene's.
void addExplosionRows(Form& form, Editor& editor);
void addDimensionRows(Form& form, const Document& document);

/// Whether all that is selected are labels or balloons.
bool hasLabelRows(const Document& document);
void addLabelRows(Form& form, Document& document);

/// `setting` must outlive the form.
void addSettingRow(Form& form, Document& document, const Setting& setting);
void addOwnOutlineRows(Form& form, Document& document);

} // namespace frisket
