#include "validation/paper/references.hpp"

#include <utility>

namespace steelproof::validation {
namespace {

constexpr std::pair<std::string_view, const char*> works[] = {
    {"Arndt et al. 2021",
     "Arndt, D., et al. (2021). The deal.II finite element library: design, features, and "
     "insights. *Computers & Mathematics with Applications* 81, 407–422. "
     "doi:10.1016/j.camwa.2020.02.022"},
    {"Balay et al. 1997",
     "Balay, S., Gropp, W. D., McInnes, L. C., Smith, B. F. (1997). Efficient management of "
     "parallelism in object oriented numerical software libraries. In *Modern Software Tools in "
     "Scientific Computing*, 163–202. Birkhäuser."},
    {"Bathe and Dvorkin 1986",
     "Bathe, K.-J., Dvorkin, E. N. (1986). A formulation of general shell elements: the use of "
     "mixed interpolation of tensorial components. *International Journal for Numerical Methods in "
     "Engineering* 22, 697–722. doi:10.1002/nme.1620220312"},
    {"ECCS 1984",
     "ECCS (1984). *Ultimate Limit State Calculation of Sway Frames with Rigid Joints*. "
     "Publication 33, Technical Committee 8. Brussels."},
    {"EN 1990", "EN 1990:2002. *Eurocode: Basis of structural design*. CEN."},
    {"EN 1993-1-14",
     "EN 1993-1-14:2025. *Eurocode 3: Design of steel structures. Part 1-14: Design assisted by "
     "finite element analysis*. CEN."},
    {"EN 1993-1-2",
     "EN 1993-1-2:2005. *Eurocode 3: Design of steel structures. Part 1-2: General rules. "
     "Structural fire design*. CEN."},
    {"Geuzaine and Remacle 2009",
     "Geuzaine, C., Remacle, J.-F. (2009). Gmsh: a 3-D finite element mesh generator with built-in "
     "pre- and post-processing facilities. *International Journal for Numerical Methods in "
     "Engineering* 79, 1309–1331. doi:10.1002/nme.2579"},
    {"Hernandez et al. 2005",
     "Hernandez, V., Roman, J. E., Vidal, V. (2005). SLEPc: a scalable and flexible toolkit for "
     "the solution of eigenvalue problems. *ACM Transactions on Mathematical Software* 31, "
     "351–362. doi:10.1145/1089014.1089019"},
    {"Hughes and Brezzi 1989",
     "Hughes, T. J. R., Brezzi, F. (1989). On drilling degrees of freedom. *Computer Methods in "
     "Applied Mechanics and Engineering* 72, 105–121. doi:10.1016/0045-7825(89)90124-2"},
    {"Mirambell and Real 2000",
     "Mirambell, E., Real, E. (2000). On the calculation of deflections in structural stainless "
     "steel beams: an experimental and numerical investigation. *Journal of Constructional Steel "
     "Research* 54, 109–133. (The title, volume and pages are recalled, and not confirmed.)"},
    {"Richardson 1911",
     "Richardson, L. F. (1911). The approximate arithmetical solution by finite differences of "
     "physical problems involving differential equations, with an application to the stresses in a "
     "masonry dam. *Philosophical Transactions of the Royal Society of London A* 210, 307–357. "
     "doi:10.1098/rsta.1911.0009"},
    {"Riks 1979",
     "Riks, E. (1979). An incremental approach to the solution of snapping and buckling problems. "
     "*International Journal of Solids and Structures* 15, 529–551. "
     "doi:10.1016/0020-7683(79)90081-7"},
    {"Roache 1998",
     "Roache, P. J. (1998). *Verification and Validation in Computational Science and "
     "Engineering*. Hermosa."},
    {"Yun and Gardner 2017",
     "Yun, X., Gardner, L. (2017). Stress-strain curves for hot-rolled steels. *Journal of "
     "Constructional Steel Research* 133, 36–46. doi:10.1016/j.jcsr.2017.01.024"}};

}  // namespace

std::string references_cited_in(std::string_view text) {
  std::string list;
  for (const auto& [key, reference] : works) {
    if (text.find(key) != text.npos) list.append(list.empty() ? "- " : "\n- ").append(reference);
  }
  return list;
}

}  // namespace steelproof::validation
