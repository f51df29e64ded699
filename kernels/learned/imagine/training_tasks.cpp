#include "kernels/learned/imagine/imagine.hpp"
#include "kernels/learned/imagine/models.hpp"

namespace parti {
namespace {

using namespace imagining;

/// Which of a plan's facts the element model is told.
Conditions conditions_from(const Dwelling& dwelling, const Raster& shell, const Weights& weights, Random& random) {
  Conditions given;
  if (random.chance(0.6)) given.shell = shell;
  if (random.chance(0.85)) given.entrance = dwelling.entrance;
  if (random.chance(0.6)) given.facade = dwelling.facade;
  const double counted = random.chance(0.55) ? 1 : (random.chance(0.3) ? 0.3 : 0);
  for (bool& own : given.counted) own = random.chance(counted);
  const double sized = random.chance(0.6) ? 0 : (random.chance(0.7) ? 1 : 0.5);
  const double sides = random.chance(0.2) ? 0.7 : 0;
  for (const Dwelling::Room& room : dwelling.rooms) {
    Wanted wanted = {number_of(room.type, weights.types)};
    const Vec size = shell.axes.extent(room.polygon.outer).size() * (1 / shell.unit);
    if (random.chance(sized))
      wanted.area = room.area.m2 * std::pow(kMetre / shell.unit, 2) * random.between(0.95, 1.05);
    if (wanted.area > 0 && random.chance(sides)) wanted = {wanted.type, wanted.area, size.x, size.y};
    if (given.counted.at(wanted.type)) given.rooms.push_back(wanted);
  }
  return given;
}

std::optional<nn::TrainingExample> example_of(std::optional<EdgeKind> kind, const Dwelling& dwelling,
                                              const Weights& weights, bool real, Random& random) {
  const auto unit = static_cast<double>(weights.unit.ticks);
  if (step_to_fit(dwelling.outline, kLevels) > unit) return std::nullopt;
  const Raster shell(dwelling.outline, unit);
  Raster raster = shell;
  raster.paint(dwelling.rooms);
  const ConstraintGraph graph = graph_of(dwelling, raster);
  if (count_of(graph.elements) > kMostElements) return std::nullopt;
  nn::Recorder recorder;
  if (kind) {
    point_edges(graph, *kind, weights, real, recorder);
  } else {
    Conditions given = conditions_from(dwelling, shell, weights, random);
    given.real = real;
    const Packing answer = {std::move(raster), graph.elements};
    pack_elements(given, weights, recorder, &answer);
  }
  if (recorder.is_misled || recorder.sequence.steps.empty()) return std::nullopt;
  return std::move(recorder.sequence);
}

}  // namespace

std::vector<nn::TrainingTask> imagine_training_tasks() {
  const auto task = [](std::optional<EdgeKind> kind, int pretraining, int finetuning, double rate) {
    return nn::TrainingTask{kind ? edge_network(*kind) : element_network(), pretraining, finetuning, rate,
                            [kind](const Dwelling& dwelling, const Weights& weights, bool real, Random& random) {
                              return example_of(kind, dwelling, weights, real, random);
                            }};
  };
  return {task(EdgeKind::horizontal, 400, 100, 1e-2), task(EdgeKind::vertical, 400, 100, 1e-2),
          task(EdgeKind::walls, 600, 200, 5e-3), task(EdgeKind::doors, 600, 200, 3e-3),
          task(std::nullopt, 9000, 2000, 2e-3)};
}

}  // namespace parti
