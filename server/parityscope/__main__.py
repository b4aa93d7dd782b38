"""Where the ``parityscope`` command starts. It takes charge of Ctrl-C before the slow imports."""

import os
import signal

from parityscope import exits


def main() -> None:
    exits.exit_on(signal.SIGINT, exits.INTERRUPTED)
    # NumPy's OpenBLAS, which nothing here uses, reserves memory for each core, and exits with 1 if it cannot.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    with exits.reporting_faults():
        from parityscope import cli

        cli.main()


if __name__ == "__main__":
    main()
