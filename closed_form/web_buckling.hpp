#pragma once

// Elastic shear buckling of a web panel. Throughout, r = a/D is the panel's length over its depth.
// Equation numbers are those of Choi and Kim (2003), "Shear Strength of Plate Girder".

namespace steelproof::closed_form {

/// (1) with k_v = 1: pi^2 E / (12 (1 - nu^2) (D/t)^2), in the unit of E.
double plate_reference_stress(double e, double nu, double slenderness);

/// (2), (3): four simply supported edges (Timoshenko).
double kv_timoshenko(double r);

/// (4), with the limit of AISC 360-22 G2.1: 5.34 beyond r = 3.
double kv_aisc(double r);

/// (5), (6): flange edges clamped, the others simply supported (Bulson).
double kv_bulson(double r);

/// Lee, Davidson and Yoo (1996), stated for t_f/t_w > 0.5.
double kv_lee(double r, double tf_over_tw);

/// (7), (8), stated for t_f/t_w > 0.5.
double kv_choi_kim(double r, double tf_over_tw);

}  // namespace steelproof::closed_form
