#include "models/registry.hpp"

#include <fmt/core.h>

#include "models/bolt_group/bolt_group.hpp"
#include "models/core/error.hpp"
#include "models/core/text.hpp"
#include "models/corrugated_girder/corrugated_girder.hpp"
#include "models/corrugated_joint/corrugated_joint.hpp"
#include "models/custom/custom.hpp"
#include "models/girder_panel/girder_panel.hpp"
#include "models/panel_zone/panel_zone.hpp"
#include "models/perforated_beam/perforated_beam.hpp"
#include "models/plate_girder/plate_girder.hpp"
#include "models/weld_group/weld_group.hpp"

namespace steelproof::models {

const std::vector<Model>& all_models() {
  static const std::vector<Model> models = {
      girder_panel::declare(),     plate_girder::declare(),      perforated_beam::declare(),
      corrugated_joint::declare(), corrugated_girder::declare(), panel_zone::declare(),
      bolt_group::declare(),       weld_group::declare(),        custom::declare(),
  };
  return models;
}

const Model& find_model(std::string_view name) {
  std::vector<std::string> names;
  for (const Model& model : all_models()) {
    if (model.name == name) return model;
    names.push_back(model.name);
  }
  throw InputError("model", fmt::format("there is no model '{}'; choose one of {}{}", name,
                                        join(names), did_you_mean(name, names)));
}

}  // namespace steelproof::models
