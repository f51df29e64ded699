#pragma once

#include "kernels/learned/nn/training_task.hpp"
#include "kernels/learned/proposals.hpp"

/// Sun, Wu, Liu, Min, Zhang and Zheng, "WallPlan: Synthesizing Floorplans by Learning to Generate Wall Graphs".
namespace parti {

/// Places windows, grows the walls, and labels the rooms. The brief has an outline. The weights outlive it.
Proposer growing_proposer(const Zone& zone, const Weights& weights);

Result grow_walls(const Zone& zone, const SolveOptions& options);

std::vector<nn::TrainingTask> wall_training_tasks();

}  // namespace parti
