import threading

import pytest

from heatledger.threads import Lane, run_in_order

NEEDS = {"last": {"left", "right"}, "left": {"first"}, "right": {"first"}, "first": set()}


def test_independent_pieces_run_together_and_others_wait():
    done, together = [], threading.Barrier(2, timeout=30)

    def work(name):
        assert NEEDS[name] <= set(done)
        if name in ("left", "right"):
            together.wait()
        done.append(name)

    run_in_order(NEEDS, [Lane(work, list)] * 2)
    assert sorted(done) == sorted(NEEDS)


@pytest.mark.parametrize("failing", [0, 1])
def test_a_failure_in_either_thread_stops_what_needs_it(failing):
    begun, together = [], threading.Barrier(2, timeout=30)

    def lane(number):
        def work(name):
            begun.append(name)
            if name in ("left", "right"):
                together.wait()
                if number == failing:
                    raise KeyError(name)

        return Lane(work, list)

    with pytest.raises(KeyError):
        run_in_order(NEEDS, [lane(0), lane(1)])
    assert "last" not in begun
