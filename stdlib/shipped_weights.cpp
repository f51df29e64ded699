#include "formats/weights/weights_file.hpp"
#include "stdlib/stdlib.hpp"

// The assembler takes in megabytes at once, where the compiler would need minutes for them as an array.
#define PARTI_SHIP(name)                                                                                           \
  asm(".pushsection .rodata\nparti_" #name "_begin: .incbin \"" PARTI_WEIGHTS "/" #name ".weights\"\nparti_" #name \
      "_end:\n.popsection");                                                                                       \
  extern "C" __attribute__((visibility("hidden"))) const char parti_##name##_begin[], parti_##name##_end[];

PARTI_SHIP(imagine)
PARTI_SHIP(walls)

namespace parti {

WeightsPtr shipped_weights(std::string_view method) {
  if (method == "walls") {
    static const auto walls =
        std::make_shared<const Weights>(decode_weights({parti_walls_begin, parti_walls_end}, "walls.weights"));
    return walls;
  }
  static const auto imagine =
      std::make_shared<const Weights>(decode_weights({parti_imagine_begin, parti_imagine_end}, "imagine.weights"));
  return imagine;
}

}  // namespace parti
