"""Hooks, signals, threads and memory."""

import copy
import ctypes
import gc
import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import biclust
from support import BLOCKS, hard_matrix, random_matrix, recount, signs

HOOKS = ["on_progress", "on_solution", "on_reduction", "on_step"]
# If a stop is lost, the test fails at this limit and does not hang.
BACKSTOP_SECONDS = 60


def solve_with(hook_name, hook):
    """A search that calls every kind of hook and that cannot finish."""
    matrix = hard_matrix()
    matrix[0] = False  # a lone row, for Rule 1
    return biclust.solve(matrix, engine="refined", progress_interval=0,
                         time_limit=BACKSTOP_SECONDS, **{hook_name: hook})


@pytest.mark.parametrize("name", HOOKS)
def test_a_hook_runs_on_the_calling_thread_and_can_stop(name):
    threads = []
    result = solve_with(name, lambda event: threads.append(threading.current_thread()) or True)
    assert result.stop == "hook"
    assert set(threads) == {threading.current_thread()}


@pytest.mark.parametrize("name", HOOKS)
def test_an_exception_in_a_hook_reaches_the_caller(name):
    calls = []
    before = threading.active_count()

    def fail(event):
        calls.append(event)
        raise ZeroDivisionError("from the hook")

    with pytest.raises(ZeroDivisionError, match="from the hook"):
        solve_with(name, fail)
    assert (len(calls), threading.active_count()) == (1, before)


def test_a_hook_must_be_callable():
    with pytest.raises(TypeError, match="on_step"):
        biclust.solve(BLOCKS, on_step=True)


def test_solutions_outlive_their_hook():
    weights = signs(random_matrix(8, 9, seed=5)) * 0.5
    solutions = []
    result = biclust.solve(weights, weighted=True, on_solution=solutions.append)
    costs = [solution.cost for solution in solutions]
    assert costs == [recount(weights, solution) for solution in solutions]
    assert costs == sorted(set(costs), reverse=True)
    assert costs[-1] == result.cost


def test_steps_describe_the_search_tree():
    steps = []
    result = biclust.solve(random_matrix(6, 7, seed=1), engine="refined", branch_bounds=False,
                           on_step=steps.append)
    pairs = [step for step in steps if step.rule == "pair"]
    assert len(pairs) == result.stats["pair_steps"] > 0
    assert all(min(step.children) >= 1 and step.depth <= result.cost for step in pairs)


def test_a_hook_can_solve_too():
    costs = []
    solve_with("on_progress", lambda event: costs.append(biclust.solve(BLOCKS).cost) or True)
    assert set(costs) == {1}


@pytest.fixture
def signal_during_search(monkeypatch):
    """Sends a signal as the library is entered, with no hook that could notice it."""
    def arrange(number, handler):
        native_solve = biclust._native.lib.bc_solve

        def signal_and_solve(*arguments):
            threading.Timer(0.05, os.kill, (os.getpid(), number)).start()
            return native_solve(*arguments)

        previous[number] = signal.signal(number, handler)
        monkeypatch.setattr(biclust._native.lib, "bc_solve", signal_and_solve)

    previous = {}
    yield arrange
    for number, handler in previous.items():
        signal.signal(number, handler)


@pytest.mark.parametrize("threads", [1, 2])
def test_ctrl_c_stops_a_solve_and_keeps_its_answer(signal_during_search, threads):
    signal_during_search(signal.SIGINT, signal.default_int_handler)
    matrix = hard_matrix()
    with pytest.raises(KeyboardInterrupt) as caught:
        biclust.solve(matrix, time_limit=BACKSTOP_SECONDS, threads=threads)
    result = caught.value.result
    assert result.stop == "cancelled"
    assert result.cost == recount(signs(matrix), result)


def test_another_signals_exception_reaches_the_caller(signal_during_search):
    def give_up(number, frame):
        raise TimeoutError

    signal_during_search(signal.SIGUSR1, give_up)
    with pytest.raises(TimeoutError):
        biclust.solve(hard_matrix(), time_limit=BACKSTOP_SECONDS)


def test_threads_share_a_graph():
    graph = biclust.Graph(random_matrix(10, 12, seed=3))
    with ThreadPoolExecutor(4) as pool:
        results = list(pool.map(biclust.solve, [graph] * 8))
    assert all(result.biclusters == results[0].biclusters for result in results)


def test_parts_outlive_their_owners():
    matrix = random_matrix(6, 7, seed=1)
    kernel = biclust.kernelize(matrix)
    graph, forced, edges = kernel.graph, kernel.forced_cost, kernel.graph.edges
    result = copy.deepcopy(biclust.solve(matrix))
    del kernel
    gc.collect()
    assert graph.edges.tolist() == edges.tolist()
    assert biclust.solve(graph).cost + forced == len(result.insertions) + len(result.deletions)


class HeapUse(ctypes.Structure):
    """glibc's struct mallinfo2."""

    _fields_ = [("before", ctypes.c_size_t * 4), ("mapped", ctypes.c_size_t),
                ("between", ctypes.c_size_t * 2), ("in_use", ctypes.c_size_t),
                ("after", ctypes.c_size_t * 2)]


def test_memory_is_freed():
    mallinfo2 = getattr(ctypes.CDLL(None), "mallinfo2", None)
    if mallinfo2 is None:
        pytest.skip("measuring the heap needs glibc")
    mallinfo2.restype = HeapUse
    matrix = hard_matrix()

    def heap_after(rounds):
        for _ in range(rounds):
            result = biclust.solve(matrix, together=[(0, 0)], work_limit=0)
            result.to_text("json")
            biclust.kernelize(matrix)
            with pytest.raises(ZeroDivisionError):
                biclust.solve(matrix, on_solution=lambda solution: 1 / 0)
        gc.collect()
        heap = mallinfo2()
        return heap.mapped + heap.in_use

    warm = heap_after(5)
    # Losing even the smallest handle, a context, in every round would exceed this.
    assert heap_after(100) - warm < 100 * 1000
