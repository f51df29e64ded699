#pragma once

#include "kernels/learned/imagine/constraint_graph.hpp"
#include "kernels/learned/nn/training_task.hpp"
#include "kernels/learned/proposals.hpp"

/// Para, Guerrero, Kelly, Guibas and Wonka, "Generative Layout Modeling using Constraint Graphs".
namespace parti {

/// How many rooms there are to be of some types.
using Counts = std::map<std::string, int>;

/// Samples a constraint graph, and solves its program. The brief and the weights outlive it.
Proposer imagining_proposer(const Zone& zone, const Counts& counts, const Weights& weights);

/// A brief with rooms gets just those. One without gets the counted rooms, and whatever others the networks propose.
Result imagine(const Zone& zone, const Counts& counts, const SolveOptions& options);

/// The verified plan of a graph that the user has written. It warns of the constraints that had to be relaxed.
Plan plan_of(ConstraintGraph graph, Brief header, double tolerance, const Reporter& report);

std::vector<nn::TrainingTask> imagine_training_tasks();

}  // namespace parti
