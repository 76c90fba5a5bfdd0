#pragma once

#include "core/edit/update.h"
#include "ui/files/source_watch.h"

namespace frisket {

struct Editor;
class Loader;
class OpenedModel;

/// Keeps the open scene up to date with its sources: it watches them, offers what has changed, and makes each update
/// one step in the history. Files are read, compared and merged in the background.
class Updater : public QObject {
    Q_OBJECT

public:
    Updater(Editor& editor, const Loader& loader, OpenedModel& opened);

    bool hasSources() const { return m_sources != nullptr; }
    /// As it was when its files were last looked at.
    SourceState stateOf(const QString& path) const;
    /// The update that the user has been offered. Null if there is none, or the files could not be read.
    std::shared_ptr<const PendingUpdate> offered() const;

    /// Reads all sources, changed or not.
    void reload();
    /// Makes the update that was offered.
    void accept();
    /// The same with the pairs that the user has made in one revision of `shown`, unless the files have changed again.
    void accept(const std::shared_ptr<const PendingUpdate>& shown, std::size_t revision, const HandPairs& byHand);
    /// Points a source at another file. With no `path`, that becomes the source of objects that have none.
    /// If the model differs, the update is offered first.
    void link(const QString& path, const QString& file);
    /// For a file that was written from the scene: reading it back would double the user's changes.
    void forget(const QString& path);

Q_SIGNALS:
    /// The sources, or their states.
    void changed();
    /// The user should be asked whether to update.
    void updateWanted(const QString& text);
    void offerWithdrawn();
    /// The user should be asked where the model is. The path is empty once none is missing.
    void sourceMissed(const QString& path);

private:
    enum class Mode : std::uint8_t {
        Offer,
        OfferIfDifferent,
        Unasked, ///< Update, unless the file seems to stop short.
        Asked,
    };
    struct Job;
    struct Outcome;

    void followSources();
    void noteStates(const SourceWatch::States& states);
    Job jobOfOffer() const;
    void start(Job job);
    void finish(const Job& job, Outcome outcome);
    void offer(const Job& job, const Outcome& outcome);
    void commit(const PendingUpdate& update, Updated updated);
    void refuse(const QString& cause);
    void withdrawOffer();

    Editor& m_editor;
    const Loader& m_loader;
    OpenedModel& m_opened;
    SourcesRef m_sources; ///< The scene's, as they were at its last change.
    SourceWatch m_watch;
    SourceWatch::States m_states;
    std::map<QString, std::vector<SourceFile>> m_lastRead; ///< By the path of a model.
    QStringList m_exportedTo;
    bool m_isOpening = false; ///< The scene's sources have not been looked at yet.
    std::shared_ptr<const Job> m_offer;
    QString m_failure; ///< What the banner was last told.
    TaskRunner m_runner;
};

} // namespace frisket
