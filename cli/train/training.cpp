#include "cli/train/training.hpp"

#include <fmt/core.h>

#include <chrono>
#include <iostream>
#include <numbers>

#include "cli/train/gradients.hpp"
#include "formats/io/files.hpp"
#include "formats/weights/weights_file.hpp"
#include "kernels/learned/proposals.hpp"
#include "kernels/shared/in_order.hpp"

namespace parti::train {
namespace {

namespace fs = std::filesystem;
using Examples = std::vector<nn::TrainingExample>;

constexpr int kBatch = 32;
/// A batch is worked on in parts of this size, whatever the number of threads.
constexpr std::size_t kShard = 8;
constexpr int kValidationExamples = 384;
constexpr int kStepsBetweenChecks = 100;
constexpr double kStretch = 0.12;
/// In fine-tuning. The rest stays synthetic, so that a few real plans are not learned by heart.
constexpr double kRealShare = 0.4;

/// What a checkpoint has beside each tensor: Adam's moments, a running average, and the best such average.
constexpr std::array<const char*, 4> kCompanions = {"first/", "second/", "average/", "best/"};

/// Examples of like size waste least padding in a batch.
std::pair<int, int> size_of(const nn::TrainingExample& example) {
  if (const auto* sequence = std::get_if<nn::Sequence>(&example)) return {count_of(sequence->steps), 0};
  const nn::Image& image = std::get<nn::Picture>(example).image;
  return {image.columns > image.rows ? 1 : 0, image.columns * image.rows};
}

class Trainer {
 public:
  Trainer(const nn::TrainingTask& task, const Corpus& real, const std::vector<Dwelling>& synthetic,
          const Settings& settings, Weights& state)
      : task_(task),
        real_(real),
        synthetic_(synthetic),
        settings_(settings),
        state_(state),
        pretraining_(std::lround(task.pretraining * settings.effort)),
        steps_(pretraining_ + std::lround(task.finetuning * settings.effort)),
        progress_(state.tensors.at(task.name() + ".progress").values) {}

  /// Calls `save` at each check. Returns whether it has come to its end before `steps_left` has.
  bool run(long& steps_left, const std::function<void()>& save) {
    const Examples validation =
        examples(real_.validation.empty() ? 0 : kValidationExamples, -1,
                 [this](Random& random) { return std::pair(&random.pick(real_.validation), true); });
    Loss recent;
    for (auto step = static_cast<long>(progress_[0]); step < steps_;) {
      if (steps_left-- <= 0) return false;
      const Examples batch = examples(kBatch, step, [&](Random& random) {
        const bool is_real = synthetic_.empty() || (step >= pretraining_ && random.chance(kRealShare));
        return std::pair(&random.pick(is_real ? real_.training : synthetic_), is_real);
      });
      if (batch.empty()) {
        std::cerr << to_text(warning({}, fmt::format("the plans give `{}` nothing to learn from", task_.name())));
        break;
      }
      const Loss loss = sum_over(batch, state_.tensors, true);
      learn(loss, step);
      recent = {recent.sum + loss.sum, recent.count + loss.count};
      progress_[0] = static_cast<float>(++step);
      if (step % kStepsBetweenChecks != 0 && step < steps_) continue;
      check(step, validation, std::exchange(recent, {}));
      save();
    }
    // A later network may learn from this one's results.
    for (auto& [name, tensor] : state_.tensors) {
      if (name.starts_with(task_.name() + ".") && state_.tensors.contains("best/" + name))
        tensor = state_.tensors.at("best/" + name);
    }
    return true;
  }

 private:
  /// `pick` gives a plan, and whether it is real.
  template <class Pick>
  Examples examples(int count, long step, const Pick& pick) const {
    constexpr int kTries = 100;
    const auto work = [&](int index, const std::atomic<bool>& /*stopped*/) -> std::optional<nn::TrainingExample> {
      Random random(settings_.seed, (step + 1) * kValidationExamples + index);
      for (int tries = 0; tries < kTries; ++tries) {
        const auto [plan, is_real] = pick(random);
        Dwelling own = varied(*plan, random.below(kSymmetries),
                              {1 + random.between(-kStretch, kStretch), 1 + random.between(-kStretch, kStretch)});
        for (Dwelling::Room& room : own.rooms) room.type = learned_type(room.type, state_);
        if (auto example = task_.example(own, state_, is_real, random)) return example;
      }
      return std::nullopt;
    };
    Examples made;
    const auto take = [&made](std::optional<nn::TrainingExample> own) {
      if (own) made.push_back(std::move(*own));
      return true;
    };
    run_in_order(settings_.threads, work, take, count);
    std::ranges::stable_sort(made, std::greater(), [](const nn::TrainingExample& own) { return size_of(own); });
    return made;
  }

  Loss sum_over(const Examples& batch, const Tensors& tensors, bool with_gradients) const {
    const auto work = [&](int index, const std::atomic<bool>& /*stopped*/) {
      return loss_of(tensors, task_.network,
                     std::span(batch).subspan(index * kShard, std::min(kShard, batch.size() - index * kShard)),
                     with_gradients);
    };
    Loss total;
    const auto take = [&total](const Loss& own) {
      total.sum += own.sum;
      total.count += own.count;
      for (const auto& [name, gradient] : own.gradients) {
        std::vector<float>& sum = total.gradients[name].values;
        sum.resize(gradient.values.size());
        std::ranges::transform(sum, gradient.values, sum.begin(), std::plus());
      }
      return true;
    };
    run_in_order(settings_.threads, work, take, static_cast<int>((batch.size() + kShard - 1) / kShard));
    return total;
  }

  /// It warms up, falls along a cosine through the pre-training, and then straight to nothing.
  double rate_at(long step) const {
    constexpr double kLate = 0.2;
    const auto share = [](long part, long whole) { return static_cast<double>(part) / static_cast<double>(whole); };
    const double fall = step < pretraining_
                            ? std::lerp(kLate, 1, (1 + std::cos(std::numbers::pi * share(step, pretraining_))) / 2)
                            : kLate * share(steps_ - step, steps_ - pretraining_);
    return task_.rate * fall * std::min(1.0, share(step + 1, std::min(steps_ / 10 + 1, 200L)));
  }

  /// AdamW, on a gradient that is clipped to a length of 1.
  void learn(const Loss& loss, long step) {
    constexpr float kDecay = 0.05F;
    double square = 0;
    for (const auto& [name, gradient] : loss.gradients) {
      for (const float value : gradient.values) square += value * value;
    }
    if (!std::isfinite(square)) fail({}, fmt::format("the training of `{}` has diverged", task_.name()));
    const auto scale = static_cast<float>(1 / std::max(loss.count, std::sqrt(square)));
    const auto rate = static_cast<float>(rate_at(step));
    const auto unbiased = static_cast<float>(std::sqrt(1 - std::pow(0.98, step + 1)) / (1 - std::pow(0.9, step + 1)));
    const float pull = std::max(0.02F, 1 / static_cast<float>(step + 1));
    for (const auto& [name, gradient] : loss.gradients) {
      std::vector<float>& values = state_.tensors.at(name).values;
      std::vector<float>& first = state_.tensors.at("first/" + name).values;
      std::vector<float>& second = state_.tensors.at("second/" + name).values;
      std::vector<float>& average = state_.tensors.at("average/" + name).values;
      for (std::size_t i = 0; i < values.size(); ++i) {
        // The small number keeps the moments of an input that never occurs from becoming denormal, and slow.
        const float slope = gradient.values[i] * scale + 1e-15F;
        first[i] += 0.1F * (slope - first[i]);
        second[i] += 0.02F * (slope * slope - second[i]);
        values[i] -= rate * (unbiased * first[i] / (std::sqrt(second[i]) + 1e-8F) + kDecay * values[i]);
        average[i] += pull * (values[i] - average[i]);
      }
    }
  }

  void check(long step, const Examples& validation, const Loss& recent) {
    Tensors average;
    for (const auto& [name, tensor] : state_.tensors) {
      if (name.starts_with("average/" + task_.name() + ".")) average[name.substr(name.find('/') + 1)] = tensor;
    }
    const Loss held = sum_over(validation, average, false);
    const auto loss = static_cast<float>(validation.empty() ? 0 : held.sum / held.count);
    // Only fine-tuning teaches a network what `real` means, so nothing from before it is kept in the end.
    const bool is_best = loss <= progress_[1];
    if (is_best && step > pretraining_) progress_[1] = loss;
    for (const auto& [name, tensor] : is_best ? average : Tensors{}) state_.tensors.at("best/" + name) = tensor;
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start_;
    std::cerr << fmt::format("{}: step {} of {}, {}, loss {:.4f}{}, {:.0f} s\n", task_.name(), step, steps_,
                             step > pretraining_ ? "fine-tuning" : "pre-training", recent.sum / recent.count,
                             validation.empty() ? ""
                                                : fmt::format(", validation {:.4f}{}", loss,
                                                              is_best && step > pretraining_ ? " (best)" : ""),
                             spent.count());
  }

  const nn::TrainingTask& task_;
  const Corpus& real_;
  const std::vector<Dwelling>& synthetic_;
  const Settings& settings_;
  Weights& state_;
  long pretraining_;
  long steps_;
  std::vector<float>& progress_;  ///< The steps taken, and the best validation loss.
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

Weights first_state(const std::string& method, const std::vector<nn::TrainingTask>& tasks, const Corpus& real,
                    const Settings& settings) {
  constexpr float kNoLossYet = 1e5;
  Weights state = description_of(real.training, method);
  Random random(settings.seed);
  nn::initialise(state.tensors, parameters_of(tasks), random);
  if (settings.start) {
    nn::check_weights(*settings.start, method, parameters_of(tasks));
    state.types = settings.start->types;
    state.unit = settings.start->unit;
    std::erase_if(state.essential,
                  [&state](const std::string& type) { return std::ranges::count(state.types, type) == 0; });
    for (auto& [name, tensor] : state.tensors) tensor = settings.start->tensors.at(name);
  }
  for (const auto& [name, tensor] : Tensors(state.tensors)) {
    for (const char* companion : kCompanions) state.tensors[companion + name] = tensor;
    for (const char* moment : {"first/", "second/"}) std::ranges::fill(state.tensors[moment + name].values, 0);
  }
  for (const nn::TrainingTask& task : tasks) state.tensors[task.name() + ".progress"] = {1, 2, {0, kNoLossYet}};
  return state;
}

Weights resumed(const fs::path& checkpoint, const Weights& fresh) {
  Weights state = load_weights(checkpoint);
  const auto same_shape = [](const auto& a, const auto& b) {
    return a.first == b.first && a.second.rows == b.second.rows && a.second.columns == b.second.columns;
  };
  if (state.method != fresh.method || state.types != fresh.types || state.largest != fresh.largest ||
      !std::ranges::equal(state.tensors, fresh.tensors, same_shape))
    fail({}, fmt::format("`{}` is not a checkpoint of this method and corpus", checkpoint.string()));
  return state;
}

}  // namespace

void train(const std::string& method, const std::vector<nn::TrainingTask>& tasks, const Corpus& real,
           const std::vector<Dwelling>& synthetic, const Settings& settings) {
  use_one_thread();
  const fs::path checkpoint = settings.output.string() + ".checkpoint";
  check_writable(settings.output);
  if (!settings.resume && fs::exists(checkpoint))
    fail({}, fmt::format("`{}` is from a run that has not ended", checkpoint.string()),
         "go on with --resume, or remove it");
  Weights state = first_state(method, tasks, real, settings);
  if (settings.resume) state = resumed(checkpoint, state);
  std::cerr << fmt::format("{} for training, {} for validation, {} synthetic\n", counted(real.training.size(), "plan"),
                           real.validation.size(), synthetic.size());
  const auto save = [&] { write_file(checkpoint, encode_weights(state)); };
  long steps_left = settings.stop_after.value_or(std::numeric_limits<long>::max());
  for (const nn::TrainingTask& task : tasks) {
    if (Trainer(task, real, synthetic, settings, state).run(steps_left, save)) continue;
    save();
    std::cerr << "stopped; --resume goes on\n";
    return;
  }
  Tensors best;
  for (const auto& [name, tensor] : state.tensors) {
    if (name.starts_with("best/")) best[name.substr(name.find('/') + 1)] = tensor;
  }
  for (const nn::TrainingTask& task : tasks) best[task.name() + ".probe"] = probe_logits(best, task.network);
  state.tensors = std::move(best);
  write_file(settings.output, encode_weights(state));
  fs::remove(checkpoint);
}

}  // namespace parti::train
