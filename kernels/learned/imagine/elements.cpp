#include <bitset>
#include <numeric>

#include "kernels/learned/imagine/models.hpp"
#include "model/brief/room_types.hpp"

namespace parti::imagining {
namespace {

using nn::Features;
using nn::Option;

enum class Question { width, depth, type, height, length };
constexpr int kQuestions = 5;
/// In cells: the shortest side of a bounding box, and the least floor that is left for each room still to come.
constexpr int kShortestSide = 8;
constexpr int kLeastRoom = 12;

double share_of(double cells) { return std::sqrt(std::max(0.0, cells) / kLevels); }
double area_share(double cells) { return std::sqrt(cells) / 56; }
double flag(bool is) { return is ? 1 : 0; }
/// 1 where two sizes are the same, and less the further apart they are.
double likeness(double a, double b) { return a > 0 && b > 0 ? std::pow(std::min(a, b) / std::max(a, b), 6) : 0; }

Option option(int index, std::initializer_list<double> hints) {
  Option made = {index};
  std::ranges::transform(hints, made.hints.begin(), [](double hint) { return static_cast<float>(hint); });
  return made;
}

Tile tile_round(const std::vector<std::pair<int, int>>& cells) {
  if (cells.empty()) return {};
  const auto [west, east] = std::ranges::minmax(cells, {}, &std::pair<int, int>::first);
  const auto [south, north] = std::ranges::minmax(cells, {}, &std::pair<int, int>::second);
  return {west.first, south.second, east.first - west.first + 1, north.second - south.second + 1};
}

int common_cells(const Tile& a, const Tile& b) {
  return std::max(0, std::min(a.x + a.w, b.x + b.w) - std::max(a.x, b.x)) *
         std::max(0, std::min(a.y + a.h, b.y + b.h) - std::max(a.y, b.y));
}

class Packer {
 public:
  Packer(const Conditions& conditions, const Weights& weights, nn::Chooser& chooser, const Packing* answer)
      : given_(conditions),
        weights_(weights),
        chooser_(chooser),
        answer_(answer),
        raster_(conditions.shell.value_or(Raster(0, 0, static_cast<double>(weights.unit.ticks)))) {
    for (const Wanted& room : given_.rooms) ++owed_.at(room.type);
    if (given_.shell && given_.entrance) entrance_ = tile_round(raster_.cells_along(*given_.entrance));
  }

  std::optional<Packing> run() {
    chooser_.begin(conditions());
    if (!given_.shell) choose_box();
    survey();
    for (int cell = 0; cell < count_of(raster_.cells); ++cell) {
      if (raster_.cells[cell] != kNobody) continue;
      if (count_of(elements_) == kMostElements || chooser_.is_misled) return std::nullopt;
      add_element(cell / raster_.rows, cell % raster_.rows);
    }
    std::ranges::sort(elements_, {}, [](const Element& element) { return element.box.low; });
    if (count_of(elements_) > kMostElements) return std::nullopt;
    return Packing{std::move(raster_), std::move(elements_)};
  }

 private:
  struct Room {
    int type;
    int area;
  };

  Features condition(int kind, const Tile& tile, const Wanted& room = {-1}) const {
    Features own;
    own.one_of(kind, 5).one_of(room.type, kTypes);
    for (const int line : {tile.x, tile.y, tile.x + tile.w, tile.y + tile.h}) own.spread(1.0 * line / kLevels, 9);
    own.spread(area_share(room.area), 12).add(share_of(room.width)).add(share_of(room.depth));
    return own;
  }

  std::vector<Features> conditions() {
    const auto floor = static_cast<double>(std::ranges::count(raster_.cells, kNobody));
    std::vector<Features> tokens = {condition(0, {0, 0, raster_.columns, raster_.rows}, {-1, floor})};
    for (const auto& [room, tile] : strips_of(raster_)) {
      lines_[0].set(tile.x + tile.w);
      lines_[1].set(tile.y + tile.h);
      if (room != kOutside) continue;
      tokens.push_back(condition(1, tile));
      elements_.push_back({{}, std::string(kExterior), box_of(tile, raster_), false, true});
    }
    shell_lines_ = lines_;
    if (entrance_.w > 0) tokens.push_back(condition(2, entrance_));
    for (const Segment& stretch :
         given_.shell ? given_.facade.value_or(std::vector<Segment>{}) : std::vector<Segment>{}) {
      if (tokens.size() < nn::kOptions) tokens.push_back(condition(3, tile_round(raster_.cells_along(stretch))));
    }
    for (const Wanted& room : given_.rooms) tokens.push_back(condition(4, {}, room));
    return tokens;
  }

  void choose_box() {
    double wanted = 0;
    for (const Wanted& room : given_.rooms) wanted += room.area;
    for (const Question question : {Question::width, Question::depth}) {
      const bool first = question == Question::width;
      std::vector<Option> options;
      for (int size = kShortestSide; size <= kLevels; ++size) {
        const double scale = std::log(size / 36.0);
        const double ratio = wanted > 0 ? std::log(size * (first ? size : raster_.columns) / wanted) : 0;
        options.push_back(option(size - 1, {scale, scale * scale, ratio, ratio * ratio}));
      }
      const int right = answer_ == nullptr ? 0 : (first ? answer_->raster.columns : answer_->raster.rows);
      (first ? raster_.columns : raster_.rows) = 1 + ask(question, std::move(options), right - 1);
    }
    raster_ = Raster(raster_.columns, raster_.rows, raster_.unit);
  }

  /// Counts the free cells, and those that a window could light.
  void survey() {
    free_ = static_cast<int>(std::ranges::count(raster_.cells, kNobody));
    Raster lit(raster_.columns, raster_.rows, 1);
    const bool has_facade = given_.shell && given_.facade;
    for (const Segment& stretch : has_facade ? *given_.facade : std::vector<Segment>{}) {
      for (const auto& [x, y] : raster_.cells_along(stretch)) lit.fill({x, y, 1, 1}, 0);
    }
    for (int x = 0; x < raster_.columns; ++x) {
      for (int y = 0; y < raster_.rows; ++y) {
        const bool is_outer = raster_.at(x - 1, y) == kOutside || raster_.at(x + 1, y) == kOutside ||
                              raster_.at(x, y - 1) == kOutside || raster_.at(x, y + 1) == kOutside;
        const bool is_lit = has_facade ? lit.at(x, y) == 0 : is_outer && raster_.at(x, y) == kNobody;
        lit_[x + 1][y + 1] = lit_[x][y + 1] + lit_[x + 1][y] - lit_[x][y] + (is_lit ? 1 : 0);
      }
    }
  }

  double light(const Tile& b) const {
    return std::min(2.0,
                    (lit_[b.x + b.w][b.y + b.h] - lit_[b.x][b.y + b.h] - lit_[b.x + b.w][b.y] + lit_[b.x][b.y]) / 8.0);
  }

  int type_at(int x, int y) const {
    const RoomId room = raster_.at(x, y);
    return room >= 0 ? rooms_[room].type : (room == kOutside ? 0 : kTypes);
  }

  /// The room of a type that has most wall on the west of so many cells, or -1.
  RoomId room_beside(int type, int height) const {
    std::vector<int> walls(rooms_.size() + 1);
    for (int y = now_.y; y < now_.y + height; ++y) {
      if (type > 0 && type_at(now_.x - 1, y) == type) ++walls[raster_.at(now_.x - 1, y) + 1];
    }
    return static_cast<RoomId>(std::ranges::max_element(walls) - walls.begin()) - 1;
  }

  int free_run(int y) const {
    int x = now_.x;
    while (raster_.at(x, y) == kNobody) ++x;
    return x - now_.x;
  }

  /// The wanted rooms of a type, less the one most like each other room of it.
  std::vector<Wanted> still_wanted(int type, RoomId but) const {
    std::vector<Wanted> left;
    std::ranges::copy_if(given_.rooms, std::back_inserter(left),
                         [type](const Wanted& own) { return own.type == type; });
    for (RoomId room = 0; room < count_of(rooms_) && !left.empty(); ++room) {
      if (room == but || rooms_[room].type != type) continue;
      left.erase(
          std::ranges::max_element(left, {}, [&](const Wanted& own) { return likeness(own.area, rooms_[room].area); }));
    }
    return left;
  }

  static double best_likeness(const std::vector<Wanted>& rooms, double Wanted::*size, double value) {
    double best = 0;
    for (const Wanted& room : rooms) best = std::max(best, likeness(room.*size, value));
    return best;
  }

  int ask(Question question, std::vector<Option> options, int right) {
    Features own;
    own.reserve(element_network().step_features);
    own.one_of(static_cast<int>(question), kQuestions).add(flag(given_.real)).add(flag(given_.shell.has_value()));
    own.add(flag(given_.shell && given_.facade)).add(flag(entrance_.w > 0));
    own.spread(share_of(raster_.columns), 8).spread(share_of(raster_.rows), 8).spread(area_share(free_), 10);
    for (const int cells : {now_.x, now_.y, gap_, raster_.columns - now_.x, now_.h, last_.w, last_.h})
      own.spread(share_of(cells), 9);
    own.spread(share_of(free_run(now_.y)), 7).one_of(choice_ / 2, kTypes).add(flag(choice_ % 2 == 1));
    own.one_of(last_choice_ / 2, kTypes).add(flag(last_choice_ % 2 == 1));
    own.one_of(type_at(now_.x, now_.y - 1), kTypes).one_of(type_at(now_.x - 1, now_.y), kTypes);
    own.one_of(type_at(now_.x, now_.y + gap_), kTypes).one_of(type_at(now_.x - 1, now_.y + gap_ - 1), kTypes);
    for (int type = 1; type < kTypes; ++type)
      own.add(placed_.at(type) / 2.0).add(owed_.at(type) / 2.0).add(flag(given_.counted.at(type)));
    const bool is_ahead = entrance_.w > 0 && raster_.at(entrance_.x, entrance_.y) == kNobody;
    own.spread(is_ahead ? 0.15 + (entrance_.x - now_.x) / 40.0 : 0, 8);
    own.spread(is_ahead ? 0.5 + (entrance_.y - now_.y) / 48.0 : 0, 9);
    const int reach = std::min(12, free_run(now_.y));
    own.add(light({now_.x, now_.y, std::min(1, reach), std::min(gap_, 12)})).add(light({now_.x, now_.y, reach, 1}));
    own.add(light({now_.x, now_.y, free_run(now_.y), std::min(gap_, 12)}));
    return chooser_.choose({std::move(own), std::move(options), 0, right});
  }

  /// An even choice begins a room, and an odd one goes on with the room to the west.
  std::vector<Option> type_options() const {
    std::vector<Option> options;
    for (const bool at_a_loss : {false, true}) {
      if (!given_.shell) options.push_back({0});
      for (int type = 1; type <= count_of(weights_.types); ++type) {
        const double below = flag(type_at(now_.x, now_.y - 1) == type);
        if (owed_.at(type) > 0 || !given_.counted.at(type) || at_a_loss)
          options.push_back(
              option(2 * type, {owed_.at(type) / 2.0, flag(placed_.at(type) == 0), placed_.at(type) / 2.0, below}));
        const RoomId room = room_beside(type, gap_);
        if (room < 0) continue;
        const double area = rooms_[room].area;
        const std::vector<Wanted> wanted = still_wanted(type, room);
        const double most = wanted.empty() ? 0 : std::ranges::max(wanted, {}, &Wanted::area).area;
        options.push_back(option(2 * type + 1, {0, 0, 0, 0, below, flag(raster_.at(now_.x - 1, now_.y) == room),
                                                std::log(area / room_type(weights_.types[type - 1]).area / 16),
                                                most > 0 ? std::log(area / most) : 0}));
      }
      if (!options.empty()) break;
    }
    return options;
  }

  std::vector<Option> height_options() const {
    const std::vector<Wanted> wanted = still_wanted(choice_ / 2, -1);
    std::vector<Option> options;
    bool meets = choice_ % 2 == 0;
    for (int h = 1, run = kLevels; h <= gap_; ++h) {
      const int top = now_.y + h;
      run = std::min(run, free_run(top - 1));
      meets = meets || type_at(now_.x - 1, top - 1) == choice_ / 2;
      if (!meets) continue;
      const int left = gap_ - h;
      const double scale = std::log(h / 12.0);
      const bool at_entrance = entrance_.w > 0 && entrance_.x < now_.x + 16;
      options.push_back(option(
          h - 1, {flag(left == 0), flag(left > 0 && left < 4), flag(left > 0 && left < 8), scale, scale * scale,
                  flag(raster_.at(now_.x - 1, top) != raster_.at(now_.x - 1, top - 1)), flag(shell_lines_[1][top]),
                  flag(lines_[1][top]), flag(lines_[1][top - 1] || lines_[1][top + 1]),
                  flag(at_entrance && now_.y <= entrance_.y && top >= entrance_.y + entrance_.h),
                  flag(at_entrance && top > entrance_.y && top < entrance_.y + entrance_.h),
                  light({now_.x, now_.y, std::min(run, 12), h}), best_likeness(wanted, &Wanted::depth, h),
                  best_likeness(wanted, &Wanted::area, h * run), flag(type_at(now_.x - 1, top - 1) == choice_ / 2),
                  flag(left > 0 && free_run(top) != run)}));
    }
    return options;
  }

  std::vector<Option> length_options(RoomId room) const {
    int run = kLevels;
    for (int y = now_.y; y < now_.y + now_.h; ++y) run = std::min(run, free_run(y));
    const std::vector<Wanted> wanted = still_wanted(choice_ / 2, room);
    const double most = wanted.empty() ? 0 : std::ranges::max(wanted, {}, &Wanted::area).area;
    const int kept = kLeastRoom * std::accumulate(owed_.begin(), owed_.end(), 0);
    std::vector<Option> options;
    for (int w = 1; w <= run && (w == 1 || free_ - w * now_.h >= kept); ++w) {
      const Tile tile = {now_.x, now_.y, w, now_.h};
      const int end = now_.x + w;
      const int left = run - w;
      const int area = w * now_.h + (room >= 0 ? rooms_[room].area : 0);
      const double scale = std::log(area / 160.0);
      const int door = common_cells(tile, entrance_);
      const auto ends_with = [&](int y) { return flag(raster_.at(end, y) != raster_.at(end - 1, y)); };
      options.push_back(option(
          w - 1,
          {flag(left == 0), flag(left > 0 && left < 4), flag(left > 0 && left < 8), scale, scale * scale,
           std::abs(std::log(1.0 * w / now_.h)), ends_with(now_.y - 1), ends_with(now_.y + now_.h),
           flag(lines_[0][end]), flag(lines_[0][end - 1] || lines_[0][end + 1]), flag(door > 0),
           flag(door > 0 && door < entrance_.w * entrance_.h), light(tile), best_likeness(wanted, &Wanted::width, w),
           best_likeness(wanted, &Wanted::area, area), most > 0 ? std::abs(std::log(area / most)) : 0}));
    }
    return options;
  }

  void add_element(int x, int y) {
    now_ = {x, y};
    for (gap_ = 0; raster_.at(x, y + gap_) == kNobody;) ++gap_;
    Element right;
    if (answer_ != nullptr) {
      const auto found = std::ranges::find(answer_->elements, box_of(now_, raster_).low,
                                           [](const Element& element) { return element.box.low; });
      right = found != answer_->elements.end() ? *found : right;
    }
    const auto cells = [this](Coord ticks) {
      return static_cast<int>(std::lround(static_cast<double>(ticks) / raster_.unit));
    };
    choice_ =
        ask(Question::type, type_options(), 2 * number_of(right.type, weights_.types) + (right.continues ? 1 : 0));
    now_.h = 1 + ask(Question::height, height_options(), cells(right.box.depth()) - 1);
    if (chooser_.is_misled) return;
    const int type = choice_ / 2;
    RoomId room = choice_ % 2 == 1 ? room_beside(type, now_.h) : kOutside;
    if (type > 0 && room == kOutside) {
      room = count_of(rooms_);
      rooms_.push_back({type, 0});
      ++placed_.at(type);
      owed_.at(type) = std::max(0, owed_.at(type) - 1);
    }
    now_.w = 1 + ask(Question::length, length_options(room), cells(right.box.width()) - 1);
    if (chooser_.is_misled) return;
    if (room >= 0) rooms_[room].area += now_.w * now_.h;
    raster_.fill(now_, room);
    free_ -= now_.w * now_.h;
    lines_[0].set(now_.x + now_.w);
    lines_[1].set(now_.y + now_.h);
    elements_.push_back(
        {{}, type > 0 ? weights_.types[type - 1] : std::string(kExterior), box_of(now_, raster_), choice_ % 2 == 1});
    last_ = now_;
    last_choice_ = std::exchange(choice_, kNoChoice);
  }

  static constexpr int kNoChoice = -2;
  using Lines = std::array<std::bitset<kLevels + 2>, 2>;

  const Conditions& given_;
  const Weights& weights_;
  nn::Chooser& chooser_;
  const Packing* answer_;
  Raster raster_;
  Tile entrance_;
  std::array<std::array<short, kLevels + 1>, kLevels + 1> lit_{};  ///< Summed from the south-west.
  Lines lines_;                                                    ///< On which some element ends.
  Lines shell_lines_;
  std::vector<Room> rooms_;
  std::vector<Element> elements_;
  std::array<int, kTypes> placed_{};
  std::array<int, kTypes> owed_{};
  int free_ = 0;
  Tile now_;
  Tile last_;
  int gap_ = 0;  ///< The free cells from `now_` northward.
  int choice_ = kNoChoice;
  int last_choice_ = kNoChoice;
};

}  // namespace

int number_of(std::string_view type, const Words& types) {
  const auto found = std::ranges::find(types, type);
  return found == types.end() ? 0 : static_cast<int>(found - types.begin()) + 1;
}

const nn::Transformer& element_network() {
  static const nn::Transformer network = {"elements", 55 + kTypes, 124 + 9 * kTypes, 96, 1, 4, false};
  return network;
}

std::optional<Packing> pack_elements(const Conditions& conditions, const Weights& weights, nn::Chooser& chooser,
                                     const Packing* answer) {
  return Packer(conditions, weights, chooser, answer).run();
}

}  // namespace parti::imagining
