#include <CLI/CLI.hpp>
#include <iostream>

#include "cli/train/training.hpp"
#include "formats/formats.hpp"
#include "formats/io/files.hpp"
#include "formats/weights/weights_file.hpp"
#include "kernels/learned/imagine/imagine.hpp"
#include "kernels/learned/walls/walls.hpp"

namespace parti::train {
namespace {

Status run(int argc, char** argv) {
  Words corpus;
  Settings settings;
  std::string synthetic;
  std::string start;
  double validation = 0.1;
  int count = 16'000;
  CLI::App app("Trains Parti's networks on a corpus of plans.", "parti-train");
  app.require_subcommand(1);
  const auto add_command = [&](const char* name, const char* help) {
    CLI::App* command = app.add_subcommand(name, help);
    command->add_option("corpus", corpus, ".jsonl files of real plans")->type_name("FILE")->required();
    command->add_option("-o,--output", settings.output, "The file to write")->type_name("FILE")->required();
    command->add_option("--validation", validation, "The share of plans, in whole buildings, that is not learned from")
        ->check(CLI::Range(0.0, 0.5))
        ->capture_default_str();
    command->add_option("--seed", settings.seed)->capture_default_str();
    command->add_option("--threads", settings.threads, "Default: one on each core")
        ->check(CLI::Range(1, limits::kThreads));
    return command;
  };
  CLI::App* synthesis = add_command("synthesise", "Make synthetic plans with the default search, to pre-train on");
  synthesis->add_option("--count", count, "Plans")->check(CLI::Range(1, limits::kCount))->capture_default_str();
  for (CLI::App* command : {add_command("imagine", "Train the networks of `imagine`"),
                            add_command("walls", "Train the networks of `grow_walls`")}) {
    command->add_option("--synthetic", synthetic, "Plans to pre-train on")->type_name("FILE");
    command->add_option("--from", start, "Weights to start from")->type_name("FILE");
    command->add_option("--effort", settings.effort, "Times the usual number of steps. 0 leaves them untrained")
        ->check(CLI::Range(0.0, 1000.0));
    command->add_option("--stop-after", settings.stop_after, "Leave a checkpoint after so many steps")->type_name("N");
    command->add_flag("--resume", settings.resume, "Go on from the checkpoint beside the output");
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? Status::done : Status::wrong_call;
  }
  check_writable(settings.output);
  const Corpus real = read_corpus(corpus, validation);
  if (*synthesis) {
    write_file(settings.output, synthesise(real.training, count, settings.seed, settings.threads));
    return Status::done;
  }
  if (!start.empty()) settings.start = load_weights(start);
  const std::string method = app.get_subcommands().front()->get_name();
  train(method, method == "walls" ? wall_training_tasks() : imagine_training_tasks(), real,
        synthetic.empty() ? std::vector<Dwelling>{} : load_whole_corpus(synthetic), settings);
  return Status::done;
}

}  // namespace
}  // namespace parti::train

int main(int argc, char** argv) try {
  return static_cast<int>(parti::train::run(argc, argv));
} catch (const parti::Failure& failure) {
  for (const parti::Diagnostic& diagnostic : failure.diagnostics) std::cerr << to_text(diagnostic);
  return static_cast<int>(failure.status);
} catch (const std::exception& error) {
  std::cerr << "error: " << error.what() << '\n';
  return 1;
}
