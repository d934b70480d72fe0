"""Does pieces of work on several threads, each as soon as those that it needs are done."""

import heapq
import sys
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from graphlib import TopologicalSorter
from threading import Condition


@contextmanager
def quick_switching() -> Iterator[None]:
    """A thread that returns from a query needs the interpreter's lock, and by default waits 5 ms for it."""
    usual = sys.getswitchinterval()
    sys.setswitchinterval(0.0005)
    try:
        yield
    finally:
        sys.setswitchinterval(usual)


@dataclass(frozen=True)
class Lane:
    work: Callable[[str], None]
    interrupt: Callable[[], None]


class _Queue:
    def __init__(self, needs: Mapping[str, Collection[str]]) -> None:
        self._sorter = TopologicalSorter(needs)
        self._sorter.prepare()
        self._rank = {name: at for at, name in enumerate(needs)}
        self._ready: list[tuple[int, str]] = []
        self._changed = Condition()
        self._is_stopped = False
        self.done = 0

    def take(self) -> str | None:
        with self._changed:
            while self._sorter.is_active() and not self._is_stopped:
                for name in self._sorter.get_ready():
                    heapq.heappush(self._ready, (self._rank[name], name))
                if self._ready:
                    return heapq.heappop(self._ready)[1]
                self._changed.wait()
            return None

    def finish(self, name: str) -> None:
        with self._changed:
            self._sorter.done(name)
            self.done += 1
            self._changed.notify_all()

    def stop(self) -> None:
        with self._changed:
            self._is_stopped = True
            self._changed.notify_all()


def run_in_order(
    needs: Mapping[str, Collection[str]],
    lanes: Sequence[Lane],
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> None:
    """Of the pieces that are ready, the earliest in `needs` goes first. The first lane is the calling thread's."""
    queue = _Queue(needs)

    def serve(lane: Lane) -> None:
        try:
            while name := queue.take():
                lane.work(name)
                queue.finish(name)
                if lane is lanes[0]:
                    progress(queue.done, len(needs))
        except BaseException:
            queue.stop()
            raise

    with quick_switching(), ThreadPoolExecutor(len(lanes)) as pool:
        try:
            others = [pool.submit(serve, each) for each in lanes[1:]]
            serve(lanes[0])
            for each in others:
                each.result()
        except BaseException:
            queue.stop()
            for lane in lanes[1:]:
                lane.interrupt()
            raise
    progress(len(needs), len(needs))
