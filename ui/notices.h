#pragma once

#include "core/result.h"

#include <QObject>
#include <QStringList>

namespace frisket {

/// Warnings about the open scene go with it.
enum class WarnedOf : std::uint8_t { File, Scene };

/// Carries messages from whatever has something to say to the part of the window that shows them.
class Notices : public QObject {
    Q_OBJECT

public:
    /// Says why, if the edit was refused. Returns whether it was made.
    bool check(const Result<>& outcome) {
        if (!outcome)
            Q_EMIT refused(outcome.error().message);
        return outcome.has_value();
    }

Q_SIGNALS:
    /// Something worked. It passes through the status bar.
    void informed(const QString& message);
    /// Something was not done, and nothing is lost. It shows over the viewport.
    void refused(const QString& message);
    /// What `refused` said is no longer so.
    void withdrawn(const QString& message);
    /// A file could not be read or written. It takes a dialog.
    void failed(const QString& message);
    /// What was mended or left out of a file. They collect in the warnings panel.
    void warned(const QString& fileName, const QStringList& warnings, frisket::WarnedOf subject = WarnedOf::File);
};

} // namespace frisket
