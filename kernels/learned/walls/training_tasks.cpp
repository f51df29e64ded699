#include "kernels/learned/walls/planes.hpp"
#include "kernels/learned/walls/regions.hpp"
#include "kernels/learned/walls/walls.hpp"
#include "model/brief/room_types.hpp"

namespace parti {
namespace {

using namespace growing;

constexpr int kMostTrainingCells = 36;
/// The choices of later steps are learned from the same picture, as guesses from further off.
constexpr float kLaterSteps = 0.3F;

/// The middle of a room's longest window. A room that likes daylight and has none gets it in its longest facade.
std::optional<Point> window_of(const Dwelling& dwelling, const Dwelling::Room& room,
                               const std::vector<Segment>& facade) {
  if (room_type(room.type).daylight < 0.25) return std::nullopt;
  std::optional<Segment> best;
  for (const Segment& stretch : dwelling.windows.empty() ? facade : dwelling.windows) {
    for (const Segment& wall : edges_of(room.polygon)) {
      const auto part = common_part(wall, stretch, 3 * kOutlineReach);
      if (part && part->length() >= kSmallestWindow && (!best || part->length() > best->length())) best = part;
    }
  }
  return best ? std::optional(best->middle()) : std::nullopt;
}

/// A plan on the lattice, with some of its facts given.
class ExampleMaker {
 public:
  ExampleMaker(const Dwelling& dwelling, const Weights& weights, bool real, Random& random)
      : dwelling_(dwelling),
        weights_(weights),
        random_(random),
        lattice_(Raster(dwelling.outline, cell_of(weights))),
        painted_(lattice_.raster),
        facade_(dwelling.facade.value_or(edges_of(dwelling.outline))) {
    painted_.paint(dwelling.rooms);
    walls_ = lattice_.walls_of(painted_);
    const bool has_structure = random.chance(0.3);
    for (int left = has_structure ? random.below(3) : 0; left > 0; --left) give_a_wall();
    const bool knows_facade = random.chance(0.6);
    planes_.emplace(lattice_, random.chance(0.9) ? dwelling.entrance : std::nullopt,
                    knows_facade ? facade_ : edges_of(dwelling.outline), real);
    for (int left = has_structure ? random.below(3) : 0; left > 0; --left) {
      if (const auto point = inner_point()) planes_->at(*point, kColumn) = 2;
    }
    show_rooms();
  }
  ExampleMaker(const ExampleMaker&) = delete;
  ExampleMaker& operator=(const ExampleMaker&) = delete;

  nn::Picture for_windows() {
    const bool living = random_.chance(0.4);
    Planes answer = *planes_;
    show_windows(answer, 1, 1);
    show_windows(*planes_, living ? 0 : 1, random_.chance(0.25) ? 0.5 : 0);
    planes_->fill(kSecondStage, living ? 0 : 1);
    nn::Picture picture = {planes_->image};
    for (int cell = 0; cell < lattice_.size(); ++cell) {
      if (planes_->at(cell, kFacade) > 0 && planes_->at(cell, kWindow) + planes_->at(cell, kLivingWindow) == 0)
        picture.choices.push_back({cell, 3, answer.at(cell, living ? kLivingWindow : kWindow) > 0 ? 1 : 0});
    }
    return picture;
  }

  nn::Picture for_labels() {
    show_some_windows();
    planes_->show(grown_for(random_.chance(0.4) ? steps() : random_.below(steps())));
    nn::Picture picture = {planes_->image};
    for (int cell = 0; cell < lattice_.size(); ++cell) {
      // A small room is to count for more than its few cells.
      if (const RoomId room = room_at(cell); room >= 0)
        picture.choices.push_back(
            {cell, (1U << weights_.types.size()) - 1, type_of(room),
             static_cast<float>(std::pow(8 / std::max(2.0, dwelling_.rooms[room].area.m2), 0.3))});
    }
    return picture;
  }

  nn::Picture for_graph() {
    show_some_windows();
    Growth growth = grown_for(random_.below(std::max(1, steps() - 2)));
    planes_->show(growth);
    planes_->label(weights_);
    nn::Picture picture = {planes_->image};
    const Decide answer = answers_for(walls_);
    for (float weight = 1; !growth.is_done(); weight = kLaterSteps) {
      growth.step([&](int point, std::uint32_t allowed) {
        const int chosen = answer(point, allowed);
        if ((allowed >> chosen & 1U) != 0) picture.choices.push_back({point, allowed, chosen, weight});
        return chosen;
      });
    }
    return picture;
  }

 private:
  RoomId room_at(int cell) const { return painted_.at(lattice_.x_of(cell), lattice_.y_of(cell)); }
  int type_of(RoomId room) const {
    return static_cast<int>(std::ranges::find(weights_.types, dwelling_.rooms[room].type) - weights_.types.begin());
  }

  std::optional<int> inner_point() {
    std::vector<int> points;
    for (int p = 0; p < lattice_.size(); ++p) {
      if (walls_[p] != 0 && lattice_.given[p] == 0) points.push_back(p);
    }
    return points.empty() ? std::nullopt : std::optional(random_.pick(points));
  }

  void give_a_wall() {
    const auto point = inner_point();
    if (!point) return;
    const int axis = (walls_[*point] & 0b0101U) != 0 ? 0 : 1;
    for (const int direction : {axis, axis + 2}) {
      int left = 2 + random_.below(10);
      for (int p = *point; left-- > 0 && (walls_[p] >> direction & 1U) != 0; p = lattice_.next(p, direction))
        lattice_.add(lattice_.given, p, direction);
    }
  }

  void show_rooms() {
    std::vector<int> types;
    types.reserve(dwelling_.rooms.size());
    std::vector<std::vector<int>> cells(dwelling_.rooms.size());
    for (RoomId room = 0; room < count_of(cells); ++room) types.push_back(type_of(room));
    for (int cell = 0; cell < lattice_.size(); ++cell) {
      if (room_at(cell) >= 0) cells[room_at(cell)].push_back(cell);
    }
    const bool is_listed = random_.chance(0.3);
    if (is_listed) planes_->list(types);
    const double share = random_.chance(is_listed ? 0.5 : 0.25) ? (is_listed && random_.chance(0.6) ? 1 : 0.45) : 0;
    std::vector<std::optional<Vec>> centres(cells.size());
    for (RoomId room = 0; room < count_of(cells); ++room) {
      if (cells[room].empty() || !random_.chance(share)) continue;
      centres[room] = middle_of(lattice_, cells[room]) + Vec{random_.between(-0.7, 0.7), random_.between(-0.7, 0.7)};
      planes_->add_bubble(types[room], *centres[room], {dwelling_.rooms[room].area.m2 * random_.between(0.75, 1.3)});
    }
    for (const auto& [a, b] : dwelling_.doors) {
      if (is_listed && centres[a] && centres[b] && random_.chance(0.8)) planes_->add_link(*centres[a], *centres[b]);
    }
  }

  /// Each with a chance for its kind.
  void show_windows(Planes& planes, double living, double others) {
    for (const Dwelling::Room& room : dwelling_.rooms) {
      const bool is_living = room.type == "living";
      const auto middle = window_of(dwelling_, room, facade_);
      if (!middle || !random_.chance(is_living ? living : others)) continue;
      for (const int centre : planes.cells_along({*middle, *middle})) {
        for (const int cell : planes.window_at(centre, is_living))
          planes.at(cell, is_living ? kLivingWindow : kWindow) = 1;
      }
    }
  }
  void show_some_windows() { show_windows(*planes_, 0.95, 0.95); }

  Growth grown_for(int steps) const {
    Growth growth(lattice_);
    for (; steps > 0 && !growth.is_done(); --steps) growth.step(answers_for(walls_));
    return growth;
  }

  int steps() const {
    int count = 0;
    for (Growth growth(lattice_); !growth.is_done(); ++count) growth.step(answers_for(walls_));
    return count;
  }

  const Dwelling& dwelling_;
  const Weights& weights_;
  Random& random_;
  Lattice lattice_;
  Raster painted_;
  std::vector<Segment> facade_;
  Walls walls_;
  std::optional<Planes> planes_;
};

nn::TrainingTask task(const nn::Convolutional& network, nn::Picture (ExampleMaker::*picture)(), int pretraining,
                      int finetuning) {
  constexpr double kRate = 4e-3;
  return {network, pretraining, finetuning, kRate,
          [picture](const Dwelling& dwelling, const Weights& weights, bool real,
                    Random& random) -> std::optional<nn::TrainingExample> {
            if (step_to_fit(dwelling.outline, kMostTrainingCells) > cell_of(weights)) return std::nullopt;
            // A plane that pre-training never sees would upset the network once fine-tuning sets it.
            const bool looks_real = real || random.chance(0.1);
            nn::Picture made = (ExampleMaker(dwelling, weights, looks_real, random).*picture)();
            if (made.choices.empty()) return std::nullopt;
            return made;
          }};
}

}  // namespace

/// GraphNet is last, since it learns from LabelNet's guesses.
std::vector<nn::TrainingTask> wall_training_tasks() {
  return {task(window_network(), &ExampleMaker::for_windows, 800, 300),
          task(label_network(), &ExampleMaker::for_labels, 3000, 800),
          task(graph_network(), &ExampleMaker::for_graph, 4500, 1000)};
}

}  // namespace parti
