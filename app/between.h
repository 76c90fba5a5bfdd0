#pragma once

namespace frisket {

class Arguments;

/// `measure --between`: prints the shortest distance between the objects of two names.
void measureBetween(const Arguments& arguments);

} // namespace frisket
