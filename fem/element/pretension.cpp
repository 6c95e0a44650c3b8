#include "fem/element/pretension.hpp"

#include <map>

namespace steelproof::fem {

Pretension::Pretension(const std::vector<Pair>& pairs, const Vec3& axis, double stiffness,
                       double force, std::vector<int> bolt_nodes)
    : force_(force), bolt_nodes_(std::move(bolt_nodes)) {
  std::map<int, int> places;
  for (const Pair& pair : pairs) {
    Row& row = rows_.emplace_back(Row{stiffness * pair.area, {}});
    stiffness_ += row.stiffness;
    const auto add = [&](int node, double weight) {
      for (int c = 0; c < 3; ++c) {
        if (std::abs(axis[c]) < 1e-12) continue;
        const auto [entry, is_new] = places.try_emplace(node_dofs * node + c, dofs_.size());
        if (is_new) dofs_.push_back(entry->first);
        row.terms.emplace_back(entry->second, weight * axis[c]);
      }
    };
    add(pair.node, 1);
    for (const auto& [node, weight] : pair.nut) add(node, -weight);
  }
  mean_.resize(dofs_.size());
  for (const Row& row : rows_) {
    for (const auto& [place, weight] : row.terms)
      mean_[place] += row.stiffness / stiffness_ * weight;
  }
}

void Pretension::respond(const State& state, std::span<double> forces, ElementMatrix* tangent) {
  const int size = static_cast<int>(dofs_.size());
  overlap_ = 0;
  for (int i = 0; i < size; ++i) overlap_ += mean_[i] * state.values()[dofs_[i]];
  for (const Row& row : rows_) {
    double strain = -locked_.value_or(overlap_);
    for (const auto& [place, weight] : row.terms) strain += weight * state.values()[dofs_[place]];
    for (const auto& [place, weight] : row.terms) {
      forces[place] += weight * row.stiffness * strain;
      if (tangent == nullptr) continue;
      for (const auto& [other, share] : row.terms)
        (*tangent)(place, other) += weight * row.stiffness * share;
    }
  }
  if (tangent == nullptr || locked_) return;
  for (int k = 0; k < size * size; ++k)
    (*tangent)(k / size, k % size) -= stiffness_ * mean_[k / size] * mean_[k % size];
}

double Pretension::tension() const {
  return force_ + stiffness_ * (locked_.value_or(overlap_) - overlap_);
}

}  // namespace steelproof::fem
