#include "ui/panels/animation_rows.h"

#include "core/animation/variants.h"
#include "core/edit/animation_operations.h"
#include "ui/editor.h"
#include "ui/panels/bindings.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/widgets/controls.h"

#include <QElapsedTimer>
#include <QSlider>
#include <QTimer>
#include <QToolButton>

#include <cmath>

namespace frisket {
namespace {

constexpr double timeStep = 0.01; // Seconds.
constexpr double longestTime = 1e6;
constexpr int noChoice = -1; // The rest pose, or the default materials.

/// What the selection's models offer. It is worked out only when the selection or the tree has changed.
class SelectedModels : public QObject {
public:
    struct Offer {
        ObjectIds objects;
        ObjectIds posable; ///< Those that a clip changes.
        ObjectIds dressable;
        std::vector<OfferedClip> clips;
        QStringList variants;
    };

    SelectedModels(const Document& document, QObject* parent) : QObject(parent), m_document(document) {
        connect(&document, &Document::selectionChanged, this, [this] { m_offer.reset(); });
        connect(&document, &Document::treeAboutToChange, this, [this] { m_offer.reset(); });
    }

    const Offer& offer() {
        if (m_offer)
            return *m_offer;
        const Scene& scene = m_document.scene();
        Offer& offer = m_offer.emplace();
        offer.objects = objectsOfModels(scene, m_document.selection().ids());
        offer.clips = clipsOf(scene, offer.objects);
        offer.variants = variantsOf(scene, offer.objects);
        for (const ObjectId id : offer.objects) {
            const Object& object = scene.object(id);
            if (object.rigging && object.rigging->isPosable() && !object.rigging->rig->clips.empty())
                offer.posable.push_back(id);
            if (object.variants)
                offer.dressable.push_back(id);
        }
        return offer;
    }

    /// An index into the offered clips, or `noChoice`. None if the models differ.
    std::optional<int> clip() {
        std::map<std::pair<const Rig*, std::optional<std::size_t>>, ObjectId> oneForEachClip;
        for (const ObjectId id : offer().posable)
            oneForEachClip.try_emplace({riggingOf(id).rig.get(), riggingOf(id).pose.clip}, id);
        return commonValue<int>(oneForEachClip, [this](const auto& each) {
            const std::optional<ClipName> name = poseOf(m_document.scene().object(each.second))->clip;
            const std::vector<OfferedClip>& clips = offer().clips;
            const auto found = std::ranges::find(clips, name, &OfferedClip::name);
            return found == clips.end() ? noChoice : found - clips.begin();
        });
    }

    std::optional<double> seconds() {
        return commonValue<double>(offer().posable, [this](ObjectId id) { return riggingOf(id).pose.seconds; });
    }

    /// Of the longest clip that a time applies to.
    double length() {
        const std::optional<int> index = clip();
        return index ? offer().clips[std::max(*index, 0)].seconds
                     : std::ranges::max(offer().clips, {}, &OfferedClip::seconds).seconds;
    }

    /// An index into the offered variants, or `noChoice`.
    std::optional<int> variant() {
        return commonValue<int>(offer().dressable, [this](ObjectId id) {
            const MaterialVariants* variants = m_document.scene().object(id).variants.get();
            return variants && variants->chosen ? offer().variants.indexOf(variants->all[*variants->chosen].name)
                                                : noChoice;
        });
    }

private:
    const Rigging& riggingOf(ObjectId id) const { return *m_document.scene().object(id).rigging; }

    const Document& m_document;
    std::optional<Offer> m_offer;
};

/// Plays each model's own clip in a loop, as the document's preview. Stopping keeps the moment.
class Player : public QObject {
public:
    Player(Editor& editor, QObject* parent) : QObject(parent), m_editor(editor) {
        m_timer.setInterval(16);
        connect(&m_timer, &QTimer::timeout, this, &Player::showFrame);
        connect(&editor.document, &Document::previewEnded, this, [this] {
            m_timer.stop();
            m_start = {};
        });
        // Queued, because whoever changed the selection may still be reading the scene.
        connect(&editor.document, &Document::selectionChanged, this, [this] {
            if (isPlaying()) {
                m_timer.stop();
                QMetaObject::invokeMethod(this, &Player::stop, Qt::QueuedConnection);
            }
        });
    }

    bool isPlaying() const { return m_timer.isActive(); }

    void play(ObjectIds ids) {
        m_editor.document.keepPreview();
        m_start = m_editor.scene();
        m_ids = std::move(ids);
        m_clock.start();
        m_timer.start();
        showFrame();
    }

    void stop() {
        m_timer.stop();
        m_editor.document.keepPreview();
    }

private:
    void showFrame() {
        Result<Change> change = playFor(m_start, m_ids, double(m_clock.elapsed()) / 1000);
        if (change)
            return m_editor.document.preview(std::move(*change));
        stop();
        m_editor.apply(std::move(change)); // Says why.
    }

    Editor& m_editor;
    QTimer m_timer;
    QElapsedTimer m_clock;
    Scene m_start; ///< Each preview replaces the last, so each is a change to the scene as it was at the start.
    ObjectIds m_ids;
};

/// Choosing a clip or a variant does not interrupt the playing, though it is an edit.
void applyAndPlayOn(Editor& editor, Player& player, SelectedModels& models, Result<Change> change) {
    const bool wasPlaying = player.isPlaying();
    if (editor.apply(std::move(change)) && wasPlaying && models.clip() != noChoice)
        player.play(models.offer().posable);
}

void addClipRow(Form& form, Editor& editor, Player& player, SelectedModels& models) {
    const auto choices = [&models] {
        std::vector<Choice> all{{Text::tr("Rest pose"), noChoice}};
        for (const OfferedClip& clip : models.offer().clips) {
            const QString name = clip.name.name.simplified();
            all.push_back({name.isEmpty() ? Text::tr("Clip %1").arg(clip.number) : name, int(all.size()) - 1});
        }
        return all;
    };
    const auto choose = [&](int index, const UndoStep&) {
        const SelectedModels::Offer& offer = models.offer();
        const NamedPose pose = index == noChoice ? NamedPose() : NamedPose{offer.clips.at(index).name};
        applyAndPlayOn(editor, player, models, setPose(editor.scene(), offer.posable, pose));
    };
    QWidget* clip =
        form.makeChoice({"animationClip", Text::tr("Clip"), Text::tr("Which of the model's animations poses it")},
                        choices, {[&models] { return models.clip(); }, choose});

    QToolButton* play = makeIconButton("animationPlay", Text::tr("Play"), "play", [&] {
        player.isPlaying() ? player.stop() : player.play(models.offer().posable);
        Q_EMIT form.edited();
    });
    form.addRow(Text::tr("Clip"), {clip, play});
    form.onRefresh([play, &player] {
        const QString text = player.isPlaying() ? Text::tr("Pause") : Text::tr("Play");
        if (play->accessibleName() == text)
            return;
        play->setAccessibleName(text);
        play->setToolTip(text);
        play->setIcon(icon(player.isPlaying() ? "pause" : "play"));
    });
    QObject::connect(&editor.document, &Document::previewEnded, &form, &Form::edited);
}

void addTimeRow(Form& form, Editor& editor, SelectedModels& models) {
    form.onRefresh([&form, &models] {
        auto* slider = form.findChild<QSlider*>();
        const QSignalBlocker quiet(slider);
        slider->setMaximum(int(std::ceil(std::min(models.length(), longestTime) / timeStep)));
        slider->setPageStep(std::max(1, slider->maximum() / 10));
    });
    const auto setSeconds = [&](double seconds, const UndoStep& step) {
        Result<Change> change = setTime(editor.scene(), models.offer().posable, seconds);
        if (change)
            editor.document.apply(std::move(*change), step.gesture);
        else
            editor.apply(std::move(change));
    };
    form.addSlider({"animationTime", Text::tr("Time, s"), Text::tr("The moment of the clip that the model shows")},
                   {.least = 0, .most = longestTime, .step = timeStep, .mostDecimals = 3},
                   {[&models] { return models.seconds(); }, setSeconds});
}

void addVariantRow(Form& form, Editor& editor, Player& player, SelectedModels& models) {
    const auto choices = [&models] {
        std::vector<Choice> all{{Text::tr("Default"), noChoice}};
        for (const QString& name : models.offer().variants)
            all.push_back({name.simplified(), int(all.size()) - 1});
        return all;
    };
    const auto choose = [&](int index, const UndoStep&) {
        const SelectedModels::Offer& offer = models.offer();
        const auto name = index == noChoice ? std::nullopt : std::optional(offer.variants.at(index));
        applyAndPlayOn(editor, player, models, setVariant(editor.scene(), offer.dressable, name));
    };
    form.addChoice({"materialVariant", Text::tr("Variant"), Text::tr("Which of its sets of materials the model wears")},
                   choices, {[&models] { return models.variant(); }, choose});
}

} // namespace

Form::Condition addAnimationRows(Form& form, Editor& editor) {
    auto* models = new SelectedModels(editor.document, &form);
    auto* player = new Player(editor, &form);
    const auto hasClips = [models] { return !models->offer().clips.empty(); };
    const auto hasVariants = [models] { return !models->offer().variants.empty(); };
    form.showWhen(hasClips);
    addClipRow(form, editor, *player, *models);
    addTimeRow(form, editor, *models);
    form.showWhen(hasVariants);
    addVariantRow(form, editor, *player, *models);
    return [=] { return hasClips() || hasVariants(); };
}

} // namespace frisket
