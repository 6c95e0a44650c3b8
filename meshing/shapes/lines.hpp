#pragma once

// The lines of a structured mesh along one axis.

#include <vector>

namespace steelproof::meshing {

using Lines = std::vector<double>;

/// Rising, and without repeats.
Lines in_order(Lines lines);

/// Each multiplied and then shifted, in order.
Lines times(Lines lines, double factor, double plus = 0);

/// Rising lines and their mirror images about 0.
Lines mirrored(const Lines& lines);

/// Of at least one.
double nearest_line(const Lines& lines, double at);

/// Adds a line to rising ones, unless one lies within `snap`. Returns the line to use.
double add_line(Lines& lines, double at, double snap);

/// The same for the end of a part, which reaches the last line or leaves a gap to it. A gap is
/// widened rather than closed, as that would join the part to what lies there.
double add_end(Lines& lines, double at, double snap);

}  // namespace steelproof::meshing
