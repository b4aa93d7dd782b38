"""Status 1 means a wrong solution, whatever else goes wrong around a command."""

import errno
import io
import os
import shutil
import signal
import subprocess
import sys
import time

import pytest
from click.testing import CliRunner

from parityscope.algorithms import verifier
from parityscope.cli import main
from tests.server import COMMAND, ROOT, environment

unix_only = pytest.mark.skipif(sys.platform == "win32", reason="it needs signals or Bash")
ALL_LOST = "paritysol 4;\n" + "".join(f"{node} 0;\n" for node in range(5))
#: Starts the command as its script does, and does something where ``module`` is imported.
SABOTAGED = """
import signal, sys
class Litter:
    def __del__(self):
        signal.raise_signal(signal.SIGINT)
class Finder:
    def find_spec(self, name, *_):
        if name == {module!r}:
            {deed}
sys.meta_path.insert(0, Finder())
from parityscope.__main__ import main
main()
"""


def sabotaged(module, deed, *arguments):
    command = [sys.executable, "-c", SABOTAGED.format(module=module, deed=deed), *arguments]
    ended = subprocess.run(command, env=environment(), capture_output=True, text=True, timeout=60)
    return ended.returncode, ended.stderr


@pytest.mark.parametrize(
    ("fault", "status", "words"),
    [
        (MemoryError(), 3, "out of memory"),
        (OSError(errno.ENOMEM, "Cannot allocate memory"), 3, "out of memory"),
        (EOFError("Ran out of input"), 4, "failed unexpectedly (EOFError: Ran out of input)"),
        (OSError("no library\nat all"), 4, "failed unexpectedly (OSError: no library)"),
        (OSError(errno.EINVAL, "Invalid argument", "file"), 2, "file: Invalid argument"),
    ],
)
def test_a_fault_has_a_line_and_a_status_of_its_own(monkeypatch, fault, status, words):
    def fail(*_):
        raise fault

    monkeypatch.setattr(verifier, "verify", fail)
    monkeypatch.delenv("PARITYSCOPE_DEBUG", raising=False)
    result = CliRunner().invoke(main, ["verify", "example:five", "-"], input=ALL_LOST)
    (line,) = result.stderr.splitlines()
    assert (result.exit_code, line.startswith(f"parityscope: {words}")) == (status, True)
    debugged = CliRunner(env={"PARITYSCOPE_DEBUG": "1"}).invoke(
        main, ["verify", "example:five", "-"], ALL_LOST
    )
    assert (debugged.exit_code, "Traceback" in debugged.stderr) == (status, True)


@pytest.mark.parametrize(("library", "command"), [("click", "--help"), ("numpy", "generate lane")])
def test_so_has_a_fault_among_the_imports(library, command):
    assert sabotaged(library, "raise MemoryError", *command.split()) == (3, "parityscope: out of memory\n")


@pytest.mark.skipif(sys.platform != "linux", reason="it limits the address space")
@pytest.mark.parametrize("megabytes", [50, 80, 170])
def test_so_has_too_little_memory_to_load_the_libraries(megabytes):
    limited = ["sh", "-c", f'ulimit -v {megabytes * 1024}; exec "$@"', "sh", *COMMAND, "trace", "lane"]
    ended = subprocess.run(limited, env=environment(), capture_output=True, text=True)
    assert (ended.returncode, ended.stderr) == (3, "parityscope: out of memory\n")


@pytest.mark.parametrize("command", ["--help", "generate friedmann:3"])
def test_a_command_that_solves_nothing_does_not_wait_for_numba(command):
    assert sabotaged("numba", "raise ImportError", *command.split()) == (0, "")


def closed_pipe(number):
    class Closed(io.StringIO):
        def write(self, text):
            if super().write(text):
                raise OSError(number, os.strerror(number))

    return Closed()


@pytest.mark.parametrize("number", [errno.EPIPE, errno.EINVAL], ids=["Unix", "Windows"])
@pytest.mark.parametrize("command", ["--help", "generate lane", "trace lane", "check-paper --max-n 1"])
def test_a_closed_pipe_ends_a_command_quietly(capsys, monkeypatch, number, command):
    monkeypatch.setattr(sys, "stdout", closed_pipe(number))
    with pytest.raises(SystemExit) as ended:
        main(command.split())
    assert (ended.value.code, capsys.readouterr().err) == (0, "")


@pytest.mark.parametrize(("solution", "status"), [(ALL_LOST, 1), ("nonsense", 2)])
def test_a_complaint_that_nobody_reads_keeps_its_status(monkeypatch, tmp_path, solution, status):
    (tmp_path / "solution").write_text(solution)
    monkeypatch.setattr(sys, "stderr", closed_pipe(errno.EPIPE))
    with pytest.raises(SystemExit) as ended:
        main(["verify", "example:five", str(tmp_path / "solution")])
    assert ended.value.code == status


@unix_only
@pytest.mark.parametrize("module", ["click", "numpy", "numba"])
def test_ctrl_c_is_heeded_in_silence_even_in_a_finalizer(module):
    assert sabotaged(module, "Litter()", "trace", "friedmann:3") == (130, "")


def test_so_is_ctrl_c_before_the_handler_stands():
    assert sabotaged("parityscope.exits", "raise KeyboardInterrupt", "--help") == (130, "")


@unix_only
def test_ctrl_c_leaves_whole_lines():
    with subprocess.Popen(
        [*COMMAND, "trace", "friedmann:30"], env=environment(), stdout=subprocess.PIPE
    ) as run:
        run.stdout.readline()
        run.send_signal(signal.SIGINT)
        assert (run.stdout.read()[-2:], run.wait()) in ((b"}\n", 130), (b"", 130))


def set_up_with(tmp_path, program):
    """Starts a copy of ``./run`` whose Python does only this, when it is asked for an environment."""
    for name in ("run", "pyproject.toml", "package-lock.json"):
        shutil.copy(ROOT / name, tmp_path)
    python = tmp_path / "python"
    python.write_text(f"#!{sys.executable}\nimport sys, time\nif 'venv' in sys.argv:\n    {program}\n")
    python.chmod(0o755)
    options = {"stderr": subprocess.PIPE, "text": True, "start_new_session": True, "cwd": tmp_path}
    return subprocess.Popen([tmp_path / "run", "--help"], env=environment(PYTHON=str(python)), **options)


@unix_only
def test_ctrl_c_while_run_sets_up_prints_no_traceback(tmp_path):
    with set_up_with(tmp_path, "open('begun', 'w'); time.sleep(60)") as run:
        while run.poll() is None and not (tmp_path / "begun").exists():
            time.sleep(0.01)
        os.killpg(run.pid, signal.SIGINT)
        assert (run.stderr.read().splitlines()[1:], run.wait()) == ([], 130)


@unix_only
def test_a_failed_set_up_shows_why_and_is_no_wrong_solution(tmp_path):
    with set_up_with(tmp_path, "sys.exit('no venv here')") as run:
        assert (run.stderr.read().splitlines()[1:], run.wait()) == (["no venv here"], 4)
