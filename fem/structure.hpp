#pragma once

// What an analysis works on: elements on a grid, supports and a reference load.

#include <functional>
#include <initializer_list>
#include <map>
#include <memory>

#include "fem/element/shell.hpp"
#include "fem/gauge.hpp"
#include "fem/grid/grid.hpp"

namespace steelproof::fem {

using Sections = std::map<std::string, std::shared_ptr<const Section>>;

inline std::shared_ptr<const Section> steel_plate(double thickness, const Steel& steel) {
  return std::make_shared<SteelPlate>(thickness, steel);
}

/// By the name of a solid part.
using Materials = std::map<std::string, Steel>;

class Solid;

struct Resultant {
  Vec3 force;
  Vec3 moment;  ///< about the origin
};

class Structure {
 public:
  /// Puts a shell on every cell. Throws SolverError for a plate with no section.
  Structure(Grid grid, const Sections& sections, const ShellOptions& options = {});
  /// And a solid on every brick. Throws SolverError for a part with no material.
  Structure(Grid grid, const Sections& sections, const Materials& materials);

  [[nodiscard]] const Grid& grid() const { return grid_; }
  [[nodiscard]] int node_count() const { return static_cast<int>(grid_.nodes().size()); }
  [[nodiscard]] int size() const { return node_dofs * node_count(); }

  /// The shells, in the order of the cells, then the solids, and then whatever was added.
  [[nodiscard]] const std::vector<std::unique_ptr<Element>>& elements() const { return elements_; }
  [[nodiscard]] Shell& shell(std::size_t cell) const {
    return static_cast<Shell&>(*elements_[cell]);
  }
  [[nodiscard]] const Solid& solid(std::size_t brick) const;
  void add(std::unique_ptr<Element> element) { elements_.push_back(std::move(element)); }

  /// Supports hold unknowns at zero.
  void hold(const NodeSet& nodes, std::initializer_list<Dof> dofs);
  [[nodiscard]] bool holds(int unknown) const { return held_[unknown]; }

  /// The load that an analysis multiplies by its load factor. It keeps its direction.
  [[nodiscard]] const Vector& load() const { return load_; }
  /// A force per length of an edge, per area of a plate, or on a vertex.
  void load_with(const NodeSet& nodes, const std::function<Vec3(const Vec3&)>& intensity);
  /// A total force, or moment, spread evenly.
  void spread_force(const NodeSet& nodes, const Vec3& force);
  void spread_moment(const NodeSet& nodes, const Vec3& moment);

  /// A load that is applied in full before the other, and then stays. Empty if there is none.
  [[nodiscard]] const Vector& preload() const { return preload_; }
  /// Makes all loads so far the preload.
  void keep_as_preload();

  /// Gives a plate a membrane stress along its first axis before any movement. Each integration
  /// point takes the mean over its share of the cell, so narrow bands keep their force.
  void set_initial_stress(const std::string& plate,
                          const std::function<double(const Vec3&)>& stress);

  /// The forces that hold the elements in `state`, which becomes their trial.
  Vector internal_forces(const State& state);
  void commit();

  [[nodiscard]] Resultant resultant(std::span<const double> forces) const;

 private:
  Grid grid_;
  std::vector<std::unique_ptr<Element>> elements_;
  std::vector<bool> held_;
  Vector load_;
  Vector preload_;
};

/// Element::respond, with the element's forces added into a whole structure's.
void add_response(Element& element, const State& state, Vector& forces, ElementMatrix* tangent);

}  // namespace steelproof::fem
