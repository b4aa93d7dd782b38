"""`python timing_a_run.py` reads a game's name or path a line, and prints a run's seconds and iterations.

It imports whichever version of ParityScope is on the path, so it times the baseline just as this one.
"""

import sys
import time

from parityscope import load

try:
    from parityscope.algorithms.improvement import Stepper, warm_up
except ImportError:
    from parityscope.engine import Stepper, warm_up

warm_up()
for line in sys.stdin:
    game = load(line.strip())
    start = time.perf_counter()
    stepper = Stepper(game)
    stepper.advance(10**30)
    stepper.solution()
    print(time.perf_counter() - start, stepper.iteration, flush=True)
