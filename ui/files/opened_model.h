#pragma once

#include "core/io/load.h"

#include <QObject>

namespace frisket {

struct Editor;

/// The model files that the scene was opened from, to give them a unit and an up axis, as one step in the history.
class OpenedModel : public QObject {
    Q_OBJECT

public:
    struct Files {
        QStringList paths; ///< Absolute. Empty where the scene came from no model.
        ModelSource source;
        AssumedSpace space;                 ///< What they are taken to be in, where they do not say.
        std::optional<MeshQuality> quality; ///< In place of the preference.
    };

    explicit OpenedModel(Editor& editor);

    void follow(Files files);
    /// The scene now has a file of its own, which further steps make out of date.
    void noteSaved() { m_isSaved = true; }
    /// For a step after which closing loses nothing that opening the models again would not give.
    void keepingClean(const std::function<void()>& step);

    const Files& files() const { return m_files; }
    QString title() const;
    bool leavesSpaceOpen() const;
    /// The box around the files' own numbers.
    Box boundsAsWritten() const;

    /// Takes the whole scene along, so that cuts and what was added stay in place on the model.
    void setSpace(FileSpace space);

Q_SIGNALS:
    /// Anything that `files` gives.
    void changed();
    /// The user should be asked for the unit and the up axis.
    void spaceWanted();

private:
    Editor& m_editor;
    Files m_files;
    bool m_isSaved = false;
};

} // namespace frisket
