#pragma once

#include "core/assembly/steps.h"
#include "core/edit/step_operations.h"

namespace frisket {

/// The stored step with only the arrivals that count, and those of deleted objects, which may come back.
Step normalizedStep(const Scene& scene, const StepContents& contents);
/// The subassemblies, and then the pieces, without what has been deleted.
ObjectIds arrivingIn(const Scene& scene, const Step& step);

/// A scene's steps while an operation rearranges them.
class StepDraft {
public:
    struct Entry {
        NamedView view; ///< Without a name, it gets its words from its pieces.
        Step step;
        std::optional<std::size_t> origin;
        bool isMade = false; ///< For `StepEdit::made`.
    };

    /// The scene must outlive it.
    explicit StepDraft(const Scene& scene);

    std::vector<Entry> entries;

    /// Takes pieces and subassemblies out of their steps, and returns a step with just them.
    Step take(ObjectSpan objects);
    /// `finish` works out where they come from.
    void forgetDirections(ObjectSpan objects) { m_withoutDirection.insert(objects.begin(), objects.end()); }
    /// The scene with these steps for its own.
    Scene scene() const;

    /// Drops what has become empty, and gives words and directions where they are missing or outdated.
    Result<StepEdit> finish(const QString& text);

private:
    std::vector<NamedView> views() const;
    void dropWhatIsEmpty();
    void findMissingDirections();
    bool needsNewWords(const Steps& drafted, std::size_t index) const;
    void renewWords();

    const Scene& m_scene;
    Steps m_steps;
    std::set<ObjectId> m_withoutDirection;
};

} // namespace frisket
