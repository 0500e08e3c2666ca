#include "freyd/files/text_files.hpp"
#include "freyd/freyd.hpp"

// Reads any bytes as a matrix. What is accepted must print as text that reads back to the same matrix.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace freyd;
  static const Ring R = polynomial_ring(rationals(), {"x", "y"});
  static const Ring L = localize(R, complement(R, {"x", "y"}));
  Options options;
  options.time_limit = std::chrono::milliseconds(20);
  std::optional<Matrix> A;
  try {
    const OptionScope scope(options);
    A = parse_matrix(L, decode_text({data, data + size}),
                     size % 3 == 0 ? std::optional<std::size_t>(2) : std::nullopt);
  } catch (const Error&) {
    return 0;
  }
  if (A->rows() < 100 && detail::total_complexity(*A) < 300 &&
      parse_matrix(L, to_string(*A), A->columns()) != *A)
    std::abort();
  return 0;
}
