#include "freyd/core/parallel/threads.hpp"

#include <atomic>
#include <fstream>
#include <future>
#include <thread>

#include "freyd/core/parallel/cpu_quota.hpp"
#include "support.hpp"

namespace freyd::test {

TEST_CASE("a thread that waits for another's result can be cancelled", "[threads]") {
  const Ring R = polynomial_ring(GF(32003), {"x", "y", "z"});
  const Matrix A = Random(R, 1).matrix(4, 1, 3, 2);
  const Module M = cokernel(Random(R, 2).matrix(4, 1, 3, 2));
  const Resolution F(M);
  const std::vector<std::function<void()>> questions{[&] { syzygies(A); }, [&] { F.differential(2); }};
  for (const std::function<void()>& ask : questions) {
    // The first thread stays inside its computation, in the callback, until the second has given up.
    std::promise<void> entered;
    std::promise<void> released;
    std::thread first([&] {
      Options options;
      options.progress = [&, waited = false](const Progress& /*progress*/) mutable {
        if (std::exchange(waited, true)) return;
        entered.set_value();
        released.get_future().wait();
      };
      const OptionScope scope(options);
      ask();
    });
    entered.get_future().wait();
    Options options;
    options.time_limit = std::chrono::milliseconds(50);
    {
      const OptionScope scope(options);
      CHECK_THROWS_AS(ask(), Interrupted);
    }
    released.set_value();
    first.join();
    CHECK_NOTHROW(ask());
  }
}

TEST_CASE("progress is reported only on the thread that opened the scope", "[threads]") {
  std::atomic<int> here = 0;
  std::atomic<int> elsewhere = 0;
  Options options;
  options.progress = [&, opener = std::this_thread::get_id()](const Progress& /*progress*/) {
    ++(std::this_thread::get_id() == opener ? here : elsewhere);
  };
  const OptionScope scope(options);
  detail::parallel_for(64, [](std::size_t /*task*/) {
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
    report_progress({});
  });
  CHECK(here > 0);
  CHECK(elsewhere == 0);
}

TEST_CASE("the CPU quota is the least one of the control groups above the process", "[threads]") {
  const Scratch root;
  const auto write = [&](const std::string& path, const std::string& text) {
    std::filesystem::create_directories((root.path / path).parent_path());
    std::ofstream(root.path / path) << text;
  };
  CHECK(detail::cpu_quota(root.path) == std::nullopt);
  write("proc/self/cgroup", "0::/pod/job\n");
  write("sys/fs/cgroup/pod/job/cpu.max", "max 100000\n");
  CHECK(detail::cpu_quota(root.path) == std::nullopt);
  write("sys/fs/cgroup/pod/cpu.max", "250000 100000\n");
  write("sys/fs/cgroup/cpu.max", "800000 100000\n");
  CHECK(detail::cpu_quota(root.path) == 3U);
  write("proc/self/cgroup", "5:cpuset:/\n4:cpu,cpuacct:/docker/1\n");
  write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n");
  write("sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
  CHECK(detail::cpu_quota(root.path) == std::nullopt);
  write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "50000\n");
  CHECK(detail::cpu_quota(root.path) == 1U);
}

TEST_CASE("threads that race on equal modules make the same choices", "[threads]") {
  const Ring R = polynomial_ring(GF(101), {"x", "y"});
  const auto resolve = [&](const char* second) {
    const Ring L = localize(R, complement(R, {"x", "y"}));
    return resolution(cokernel(matrix(L, {{"x^2"}, {second}})), 2);
  };
  std::future<Complex<Modules>> other = std::async(std::launch::async, resolve, "y^3 + x^2");
  const Complex<Modules> own = resolve("y^3*(2 + x)");
  CHECK(bool(own == other.get()));
}

}  // namespace freyd::test
