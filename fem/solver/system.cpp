#include "fem/solver/system.hpp"

#include <algorithm>

#include "fem/solver/team.hpp"

namespace steelproof::fem {

System::System(const Structure& structure) : skeleton_row_(structure.size(), -1) {
  std::vector<int> uses(structure.size());
  for (const auto& element : structure.elements()) {
    for (const int unknown : element->dofs()) uses[unknown] += structure.holds(unknown) ? 0 : 1;
  }
  for (int unknown = 0; unknown < structure.size(); ++unknown) {
    if (uses[unknown] == 0) idle_.push_back(unknown);
    if (uses[unknown] < 2) continue;
    skeleton_row_[unknown] = static_cast<int>(skeleton_.size());
    skeleton_.push_back(unknown);
  }
  for (const auto& element : structure.elements()) {
    const std::vector<int>& dofs = element->dofs();
    std::vector<int> local;
    std::vector<int> outer;
    for (int i = 0; i < static_cast<int>(dofs.size()); ++i) {
      if (uses[dofs[i]] > 0) (uses[dofs[i]] == 1 ? local : outer).push_back(i);
    }
    std::ranges::sort(outer, {}, [&](int i) { return dofs[i]; });
    const int inner = static_cast<int>(local.size());
    local.insert(local.end(), outer.begin(), outer.end());
    std::vector<int> unknowns(local.size());
    std::ranges::transform(local, unknowns.begin(), [&](int i) { return dofs[i]; });
    parts_.push_back({static_cast<int>(dofs.size()),
                      inner,
                      std::move(local),
                      std::move(unknowns),
                      {},
                      PartialFactor(inner, static_cast<int>(outer.size()))});
  }
  build_pattern();
}

void System::build_pattern() {
  struct Use {
    Part* part;
    std::span<const int> from_here;  ///< the part's outer unknowns, from this row's on
  };
  std::vector<std::vector<Use>> uses(skeleton_.size());
  for (Part& part : parts_) {
    const std::size_t outer = part.unknowns.size() - part.inner;
    part.entries.reserve(outer * (outer + 1) / 2);
    for (std::size_t i = part.inner; i < part.unknowns.size(); ++i) {
      uses[skeleton_row_[part.unknowns[i]]].push_back({&part, std::span(part.unknowns).subspan(i)});
    }
  }
  std::vector<int> row_starts = {0};
  std::vector<int> columns;
  std::vector<int> entry_of(skeleton_row_.size());
  std::vector<int> row;
  std::vector<int> merged;
  for (const std::vector<Use>& users : uses) {
    row.clear();
    for (const Use& use : users) {
      merged.clear();
      std::ranges::set_union(row, use.from_here, std::back_inserter(merged));
      row.swap(merged);
    }
    for (const int unknown : row) {
      entry_of[unknown] = static_cast<int>(columns.size());
      columns.push_back(skeleton_row_[unknown]);
    }
    row_starts.push_back(static_cast<int>(columns.size()));
    for (const Use& use : users) {
      for (const int unknown : use.from_here) use.part->entries.push_back(entry_of[unknown]);
    }
  }
  sparse_ = std::make_unique<SparseFactor>(std::move(row_starts), std::move(columns));
}

bool System::condense(Part& part) {
  const int size = static_cast<int>(part.local.size());
  const int outer = size - part.inner;
  const std::span<double> columns = part.factor.columns();
  scratch_.resize(std::max<std::size_t>(scratch_.size(), outer * outer));
  for (int j = 0; j < size; ++j) {
    double* below =
        j < part.inner ? &columns[j * (size + 1)] : &scratch_[(j - part.inner) * (outer + 1)];
    for (int i = j; i < size; ++i) below[i - j] = matrix_.symmetric(part.local[j], part.local[i]);
  }
  const bool regular = part.factor.eliminate(scratch_);
  double* packed = scratch_.data() + outer;
  for (int j = 1; j < outer; ++j)
    packed = std::copy_n(&scratch_[j * (outer + 1)], outer - j, packed);
  return regular;
}

std::optional<int> System::factor(const Fill& fill, bool likely_definite,
                                  const std::function<bool(std::size_t)>& constant) {
  const std::span<double> values = sparse_->values();
  std::ranges::fill(values, 0);
  int negative = 0;
  bool singular = false;
  for (std::size_t e = 0; e < parts_.size(); ++e) {
    if (!is_own(e, parts_.size())) continue;
    Part& part = parts_[e];
    const bool keep = constant && constant(e);
    if (!keep) part.kept.reset();
    if (!part.kept) {
      matrix_.reset(part.element_size);
      fill(e, matrix_);
      singular = !condense(part) || singular;
      if (keep && !singular)
        part.kept.emplace(scratch_.data(), scratch_.data() + part.entries.size());
    }
    negative += part.factor.negative_pivots();
    const Vector& triangle = part.kept ? *part.kept : scratch_;
    for (std::size_t k = 0; k < part.entries.size(); ++k) values[part.entries[k]] += triangle[k];
  }
  std::array<double, 2> counts = {1.0 * negative, singular ? 1.0 : 0.0};
  team_sum(counts);
  team_sum(values);
  const std::optional<int> in_skeleton =
      counts[1] > 0 ? std::nullopt : sparse_->factor(likely_definite);
  if (!in_skeleton) return std::nullopt;
  return static_cast<int>(counts[0]) + *in_skeleton;
}

void System::solve(std::span<double> values) {
  const auto gather = [&](const std::vector<int>& unknowns) {
    scratch_.resize(std::max(scratch_.size(), unknowns.size()));
    for (std::size_t i = 0; i < unknowns.size(); ++i) scratch_[i] = values[unknowns[i]];
    return std::span(scratch_).first(unknowns.size());
  };
  const auto scatter = [&](const std::vector<int>& unknowns) {
    for (std::size_t i = 0; i < unknowns.size(); ++i) values[unknowns[i]] = scratch_[i];
  };
  const auto sweep = [&](void (PartialFactor::*step)(std::span<double>) const) {
    for (std::size_t e = 0; e < parts_.size(); ++e) {
      const std::vector<int>& unknowns = parts_[e].unknowns;
      if (is_own(e, parts_.size())) {
        (parts_[e].factor.*step)(gather(unknowns));
        scatter(unknowns);
      } else {
        for (int i = 0; i < parts_[e].inner; ++i) values[unknowns[i]] = 0;
      }
    }
  };
  // A sum over the ranks must count what they all hold only once.
  const auto keep_share_of_skeleton = [&] {
    for (std::size_t k = 0; k < skeleton_.size() && team_size() > 1; ++k) {
      if (!is_own(k, skeleton_.size())) values[skeleton_[k]] = 0;
    }
  };
  keep_share_of_skeleton();
  sweep(&PartialFactor::forward);
  const std::span<double> shared = gather(skeleton_);
  team_sum(shared);
  sparse_->solve(shared);
  scatter(skeleton_);
  sweep(&PartialFactor::backward);
  keep_share_of_skeleton();
  team_sum(values);
  for (const int unknown : idle_) values[unknown] = 0;
}

}  // namespace steelproof::fem
