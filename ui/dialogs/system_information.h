#pragma once

class QWidget;

namespace frisket {

struct DriverReport;

/// What a bug report needs, with a button that copies it.
void showSystemInformation(QWidget* parent, const DriverReport& driver);

} // namespace frisket
