#pragma once

#include "model/graph/contact_graph.hpp"

namespace parti::render {

/// Centres for circles of these radii, in the same unit: none overlap, those in contact are near each other, and few
/// lines between them cross.
std::vector<Vec> lay_out_bubbles(const std::vector<double>& radii, const ContactGraph& graph);

}  // namespace parti::render
