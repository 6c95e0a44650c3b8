#pragma once

// Cross-sections. Like all of closed_form/, in N, mm and MPa.

#include <optional>
#include <string_view>
#include <vector>

namespace steelproof::closed_form {

/// A doubly symmetric H or I section of three plates.
struct Section {
  double d = 0;  ///< overall depth
  double bf = 0;
  double tw = 0;
  double tf = 0;

  bool operator==(const Section&) const = default;

  [[nodiscard]] double clear_web() const { return d - 2 * tf; }
  [[nodiscard]] double area() const { return 2 * bf * tf + clear_web() * tw; }
  /// About the strong axis, with four fillets of that radius.
  [[nodiscard]] double second_moment(double root_radius = 0) const;
  [[nodiscard]] double web_plastic_modulus() const { return tw * clear_web() * clear_web() / 4; }
  [[nodiscard]] double plastic_modulus() const {
    return bf * tf * (d - tf) + web_plastic_modulus();
  }
};

/// Reads a name that holds its sizes in mm, as depth x width x web x flange: "H-500x200x10x16",
/// "BH 500×200×10×16", "500*200*10/16". Nothing for any other text.
std::optional<Section> section_from_name(std::string_view name);

/// A rectangle of a section between two levels, with the force that it gives when wholly plastic.
struct StressBlock {
  double bottom = 0;
  double top = 0;
  double compression = 0;
  double tension = 0;  ///< zero for concrete
};

struct PlasticBending {
  double moment = 0;
  double neutral_axis = 0;  ///< its level
};

/// The plastic moment under no axial force, with compression at the top.
PlasticBending plastic_bending(const std::vector<StressBlock>& blocks);

}  // namespace steelproof::closed_form
