#pragma once

// The order of elimination. Elements are merged into ever larger pieces, and each piece eliminates
// the unknowns that no other has: static condensation on many levels, or the multifrontal method
// (Duff and Reid 1983).

#include <vector>

namespace steelproof::fem {

struct Piece {
  /// Those that it eliminates, and then those that it hands on. All pieces list them in one order.
  std::vector<int> unknowns;
  int inner = 0;
  std::vector<int> elements;
  std::vector<int> children;
  int parent = -1;
  /// The pieces from this number up to its own are all that it is made of.
  int first = 0;

  [[nodiscard]] int outer() const { return static_cast<int>(unknowns.size()) - inner; }
};

/// From each element's unknowns, which are below `size`, by METIS's nested dissection. Children
/// come before their parents. An element with no unknown is in no piece.
std::vector<Piece> elimination_tree(const std::vector<std::vector<int>>& elements, int size);

}  // namespace steelproof::fem
