#include <sstream>

#include "freyd/cli/session.hpp"
#include "freyd/core/options.hpp"
#include "freyd/files/text_files.hpp"

// Runs any bytes as a worksheet. Only the three errors of the library may come of it.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  freyd::Options options;
  options.threads = 1;
  options.time_limit = std::chrono::milliseconds(20);
  const freyd::OptionScope scope(options);
  try {
    const std::string text = freyd::decode_text({data, data + size});
    if (text.find("_matrix(") != std::string::npos && text.find('"') != std::string::npos)
      return -1;  // No files.
    std::ostringstream output;
    std::ostringstream errors;
    freyd::cli::Session session(output, errors);
    session.format = static_cast<freyd::cli::Session::Format>(size % 3);
    session.run({"fuzz", text});
    if (errors.str().substr(0, errors.str().find('\n')).find("internal error, please") != std::string::npos)
      std::abort();
  } catch (const freyd::InvalidInput&) {
    return 0;
  }
  return 0;
}
