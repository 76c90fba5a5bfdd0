#pragma once

#include "ui/widgets/form.h"

namespace frisket {

struct Editor;

/// The clip, the time and the variant of the models that the selection touches. The result tells whether there are any.
Form::Condition addAnimationRows(Form& form, Editor& editor);

} // namespace frisket
