#include "core/io/scene_file.h"
#include "core/scene/setting.h"
#include "tests/ui/window_suite.h"

#include <QAbstractButton>
#include <QProcess>

namespace frisket::test {

/// Walks every described setting through all that reads the descriptions.
class SettingsTest : public WindowSuite {
    Q_OBJECT

    /// An allowed value that is not the default, as the command line takes it.
    QString otherValue(const Setting& setting) const {
        const SettingValue initial = setting.defaultValue();
        switch (setting.type()) {
        case SettingType::Bool:
            return setting.toText(!std::get<bool>(initial));
        case SettingType::Number:
            return setting.toText(std::get<double>(initial) == setting.range.most ? setting.range.least
                                                                                  : setting.range.most);
        case SettingType::Choice:
            return setting.choices[(std::get<int>(initial) + 1) % setting.choices.size()].name;
        case SettingType::Color:
            return setting.isOpaque ? "#123456" : "#12345678";
        case SettingType::Text:
            return "a=b <c>";
        default:
            return "image.png";
        }
    }

    /// Sets what the row needs in order to show, and then the row itself.
    void setInPanel(const Setting& setting, const QString& value) {
        if (!setting.isShown(scene().settings()))
            setInPanel(*findSetting(setting.shownWhen.key), setting.shownWhen.values.first());
        const QString name = setting.controlName();
        if (setting.type() == SettingType::Bool) {
            if (valueIn(scene(), setting) != value)
                push(name);
        } else if (setting.type() == SettingType::Choice) {
            choose(name, setting.choices[setting.choiceNames().indexOf(value)].label);
        } else if (setting.type() == SettingType::Image) {
            push(name);
            chooseFiles({tempPath(value)});
        } else {
            enter(name, value);
        }
    }

    static QString valueIn(const Scene& scene, const Setting& setting) {
        return setting.toText(setting.member.get(scene.settings()));
    }

    QString valueInFile(const QString& name, const Setting& setting) const {
        const Result<LoadedScene> loaded = loadFile(tempPath(name));
        return loaded ? valueIn(loaded->scene, setting) : loaded.error().message;
    }

private Q_SLOTS:
    void everySettingGoesThroughThePanelUndoAndSave() {
        QVERIFY(QImage(2, 2, QImage::Format_RGB32).copy(2, 2, 2, 2).save(tempPath("image.png")));
        for (const SettingSection& section : settingSections())
            find<QAbstractButton>(section.name)->setChecked(true);
        for (const Setting& setting : allSettings()) {
            const auto tagged = [&](const QString& value) { return setting.key + u'=' + value; };
            const QString wanted = otherValue(setting);
            showScene({});
            QCOMPARE(find(setting.controlName())->isVisible(), setting.isShown({}));
            setInPanel(setting, wanted);
            QCOMPARE(tagged(valueIn(scene(), setting)), tagged(wanted));
            QVERIFY(saveScene(scene(), tempPath("saved.frisket")));
            QCOMPARE(tagged(valueInFile("saved.frisket", setting)), tagged(wanted));
            QVERIFY2((setting.member.get(Preferences().values().newScene) != setting.defaultValue()) ==
                         setting.isRemembered,
                     qPrintable(setting.key));
            history().undo();
            QCOMPARE(tagged(valueIn(scene(), setting)), tagged(setting.toText(setting.defaultValue())));
            history().setIndex(0);
            QVERIFY2(scene().settings() == SceneSettings(), qPrintable(setting.key));
        }
    }

    void everySettingGoesThroughTheCommandLine() {
        QVERIFY(QImage(2, 2, QImage::Format_RGB32).copy(2, 2, 2, 2).save(tempPath("image.png")));
        QVERIFY(saveScene(fourBoxes(), tempPath("in.frisket")));
        const auto convert = [&](const QStringList& options) {
            QProcess process;
            process.setWorkingDirectory(tempPath({}));
            process.start(QCoreApplication::applicationDirPath() + "/frisket",
                          QStringList{"convert", "in.frisket", "-o", "out.frisket"} + options);
            return process.waitForFinished(300'000) ? process.exitCode() : -1;
        };
        for (const Setting& setting : allSettings()) {
            const auto tagged = [&](const QString& value) { return setting.key + u'=' + value; };
            QList<QStringList> ways{{"--set", tagged(otherValue(setting))}};
            if (!setting.option.isEmpty())
                ways << QStringList{"--" + setting.option, otherValue(setting)};
            for (const QStringList& options : ways) {
                QCOMPARE(convert(options), 0);
                QCOMPARE(tagged(valueInFile("out.frisket", setting)), tagged(otherValue(setting)));
            }
            const QString beyond = QString::number(2 * setting.range.most + 1);
            if (setting.type() < SettingType::Text)
                QVERIFY2(convert({"--set", tagged(beyond)}) == 2, qPrintable(setting.key));
        }
    }

    void theFirstSettingsFileOpensWhole() {
        dropWindow();
        const QSettings released(dataPath("version1.conf"), QSettings::IniFormat);
        for (const QString& key : released.allKeys())
            QSettings().setValue(key, released.value(key));
        openWindow();

        const Preferences preferences;
        const PreferenceValues& values = preferences.values();
        QCOMPARE(preferences.recentFiles(), (QStringList{"/models/bracket.stl", "/models/pump.glb"}));
        QCOMPARE(values.theme, Theme::Light);
        QCOMPARE(values.samples, 2);
        QCOMPARE(values.navigation, NavigationPreset::Maya);
        QVERIFY(values.isTrackpad && values.invertsZoom && !values.showsGrid);
        QVERIFY(values.snap.distance == 0.25 && values.snap.degrees == 30 && values.snap.factor == 0.5);
        QVERIFY(scene().settings().outline == (OutlineSettings{.isEnabled = false,
                                                               .color = {1, 2, 3},
                                                               .activeColor = Color{4, 5, 6},
                                                               .hoverColor = {7, 8, 9},
                                                               .width = 7,
                                                               .style = OutlineStyle::Scaled,
                                                               .scale = 1.25,
                                                               .hidden = OutlineHidden::Hide,
                                                               .join = OutlineJoin::Separate}));
        QVERIFY(window().findChild<QWidget*>("propertiesDock")->isVisible());
        QVERIFY(!window().findChild<QWidget*>("clashDock")->isVisible()); // Its layout knows no such panel.
    }
};

FRISKET_SUITE(SettingsTest);

} // namespace frisket::test

#include "settings_test.moc"
