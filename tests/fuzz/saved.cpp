#include "freyd/freyd.hpp"

// Restores any bytes. What is accepted must be saved as text that is accepted too.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace freyd;
  Options options;
  options.time_limit = std::chrono::milliseconds(50);
  const OptionScope scope(options);
  std::string again;
  try {
    again = saved_text(parse_saved_text({data, data + size}));
  } catch (const Error&) {
    return 0;
  }
  try {
    parse_saved_text(again);
  } catch (const Interrupted&) {
    return 0;
  }
  return 0;
}
