"""Where the ``parityscope`` command starts. It takes charge of Ctrl-C before it imports anything."""

import gc
import os

_NUMPY_BYTES = 100 * 2**20


def main() -> None:
    try:
        import signal

        from parityscope import exits

        exits.exit_on(signal.SIGINT, exits.INTERRUPTED)
    except KeyboardInterrupt:
        raise SystemExit(130) from None
    with exits.reporting_faults():
        # NumPy's OpenBLAS, which nothing here uses, reserves memory for each thread, and exits with 1 if it
        # cannot. So ask for that much first. Untouched, it costs no time.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        bytes(_NUMPY_BYTES)
        from parityscope import cli

        try:
            cli.main()
        finally:
            gc.freeze()  # or Python would search all that is loaded for garbage, only to exit


if __name__ == "__main__":
    main()
