"""Signals, limits, threads and memory."""

import concurrent.futures
import multiprocessing

import pytest
from support import ENDLESS, L, R, in_new_process, x, y

import freyd as fr


@pytest.mark.parametrize("task", [0, 1])
def test_ctrl_c_ends_a_computation_and_leaves_the_values(task):
    # The timer is a Python thread, so it needs the GIL.
    assert in_new_process(f"""
        import os, signal, threading
        threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
        try:
            tasks[{task}]()
        except KeyboardInterrupt:
            print(len(fr.groebner_basis(cyclic + fr.ideal(P, v[:2]))))""", ENDLESS) == "1"


def test_limits_end_computations_and_nest():
    assert in_new_process("""
        for task in tasks:
            try:
                with fr.options(time_limit=0.2), fr.options(time_limit=1000):
                    task()
            except fr.Interrupted as error:
                print(error)
        try:
            with fr.options(memory_limit=1):
                tasks[0]()
        except fr.Interrupted as error:
            print(error)
        print(v[0] + 1)""", ENDLESS).splitlines() == [
            "the time limit was reached", "the time limit was reached", "the memory limit was reached", "x0 + 1"]


def test_the_interpreter_ends_well_beside_threads_that_compute():
    assert in_new_process("""
        import threading, time
        def small():
            while True:
                v[0] * v[1]
        for task in [*tasks, small]:
            threading.Thread(target=task, daemon=True).start()
        time.sleep(0.3)
        print("done")""", ENDLESS) == "done"


@pytest.mark.parametrize("work", ["(3**100 * x + 1) * x", "fr.factors((3**100 * x + 1)**40 * (x + 5**90))"])
def test_a_thread_that_ends_leaves_its_values_and_nothing_else(work):
    # Each thread's pool of integers takes over 200 kB. The second computation moves to a helper thread.
    assert in_new_process(f"""
        import resource, threading
        import freyd as fr
        x, = fr.QQ["x"].gens()
        last = [None]
        def work():
            last[0] = {work}
        sizes = []
        for count in [20, 500]:
            for _ in range(count):
                thread = threading.Thread(target=work)
                thread.start()
                thread.join()
            with open("/proc/self/statm") as pages:
                sizes.append(int(pages.read().split()[1]) * resource.getpagesize())
        print(last[0] == {work}, sizes[1] - sizes[0] < 40e6)""") == "True True"


def test_progress_is_reported_and_closed():
    assert in_new_process("""
        seen = []
        def report(progress):
            seen.append(progress)
            if progress and progress.degree > 0:
                raise LookupError
        try:
            with fr.options(progress=report):
                tasks[0]()
        except LookupError:
            print(seen[-2].seconds >= 1, seen[-1])""", ENDLESS) == "True None"


def test_exhausted_memory_is_an_error():
    assert in_new_process("""
        import resource, freyd as fr
        t = fr.ZZ["t"]("t")
        used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + (400 << 20),) * 2)
        kept = []
        try:
            while True:
                kept.append(t * fr.ZZ(2)**(8 * 10**8))
        except MemoryError:
            kept.clear()
        print((t + 1)**2)""") == "t^2 + 2*t + 1"


def milnor_number(k):
    return fr.milnor_number(L(x**3 + y**k + x * y**k))


def test_threads_and_forks_share_values():
    hard = fr.ideal(R, [(x + y + 1)**12 - x, (x - 2 * y)**11 - y])
    expected = fr.groebner_basis(fr.ideal(R, fr.entries(fr.generators(hard))))
    with concurrent.futures.ThreadPoolExecutor(4) as pool:
        assert list(pool.map(fr.groebner_basis, [hard] * 8)) == [expected] * 8
        assert list(pool.map(milnor_number, range(4, 40))) == [2 * (k - 1) for k in range(4, 40)]
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map_async(fr.groebner_basis, [hard] * 2).get(120) == [expected] * 2


def test_options_reach_the_library_and_end_with_their_block():
    with fr.options(time_limit=0), pytest.raises(fr.Interrupted):
        x * y
    N = fr.ideal(R, [x * y, x**2])
    with fr.options(certify=True, threads=1, routes=["closure=associated_primes"]):
        assert fr.closure(N, fr.powers(R, [y])) == fr.ideal(R, [x])
