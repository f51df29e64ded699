#include "model/brief/customs.hpp"

namespace parti {

const Customs& built_in_customs() {
  // What `parti learn` makes of the two corpora that docs/guide/quality.md names. A test holds it to that.
  static const Customs customs = {
      .sizes = {{"balcony", {3.19, 0.96}},
                {"bathroom", {5.36, 0.02}},
                {"bedroom", {14.28, 0.29}},
                {"hall", {5.44, 0.51}},
                {"kitchen", {10.84, 0.34}},
                {"living", {20.63, 0.64}},
                {"storage", {2.44, 0.52}}},
      .entered_from = {
          {"balcony",
           {{"balcony", 0.02}, {"bathroom", 0}, {"bedroom", 0.61}, {"kitchen", 0}, {"living", 0.38}, {"storage", 0}}},
          {"bathroom",
           {{"balcony", 0},
            {"bathroom", 0},
            {"bedroom", 0.35},
            {"hall", 0.76},
            {"kitchen", 0.08},
            {"living", 0.14},
            {"storage", 0.03}}},
          {"bedroom",
           {{"balcony", 0.01},
            {"bathroom", 0.01},
            {"bedroom", 0},
            {"hall", 0.62},
            {"kitchen", 0.05},
            {"living", 0.56},
            {"storage", 0.01}}},
          {"hall",
           {{"bathroom", 0}, {"bedroom", 0.04}, {"hall", 0}, {"kitchen", 0.49}, {"living", 0.46}, {"storage", 0.04}}},
          {"kitchen",
           {{"balcony", 0}, {"bathroom", 0}, {"bedroom", 0.01}, {"hall", 0.76}, {"living", 0.45}, {"storage", 0}}},
          {"living", {{"bathroom", 0}, {"bedroom", 0}, {"hall", 0.4}, {"kitchen", 0.65}, {"storage", 0}}},
          {"storage",
           {{"bathroom", 0.06},
            {"bedroom", 0.25},
            {"hall", 0.59},
            {"kitchen", 0.14},
            {"living", 0.08},
            {"storage", 0}}}}};
  return customs;
}

}  // namespace parti
