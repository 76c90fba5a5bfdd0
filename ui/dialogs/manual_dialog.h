#pragma once

#include "core/publish/manual/manual_files.h"
#include "ui/widgets/prompts.h"

namespace frisket {

/// All formats, with this one first.
QList<FileKind> manualKinds(ManualFormat preferred);

struct ManualChoices {
    ManualFormat format = ManualFormat::Pdf;
    ManualSettings settings;
};

/// The note, if there is one, is shown under the choices.
void askForManual(QWidget* parent, const ManualChoices& initial, const QString& note,
                  const std::function<void(const ManualChoices&)>& chosen);

} // namespace frisket
