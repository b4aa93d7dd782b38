import gzip
import os
import shutil
import sqlite3
import subprocess
import sys
import tempfile
import textwrap
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pytest

import parityscope
from parityscope import library as library_module
from parityscope.formats import Document, read_game
from parityscope.games.game import Game, InputError
from parityscope.library import Library, StorageError, UnknownGame, plain_title
from parityscope.runs.spec import RunSpec
from parityscope.runs.subject import make_subject
from parityscope.views.scene import drawn_subgraph

ROWS = [(7, 2, 0, [10**20, 7], "début"), (10**20, 1, 1, [7])]
DOCUMENT = Document(
    Game.from_nodes(ROWS, start=7, parity="min"),
    title="Mine",
    positions={7: (1.5, 0.0)},
    roles={7: "b_3"},
    family="friedmann",
)
#: Links hold keys, so this value and the folder must stay as they are for ever.
PINNED_KEY = "3446252e7f6755336c49ed20d32ebd34"
VERSION_1_FOLDER = Path(__file__).parent / "formats" / "data-folder-1"

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX limits and permissions")


def loop(priority, title="Loop"):
    return Document(Game.from_nodes([(0, priority, 0, [0])]), title=title)


def content(document):
    game = document.game
    return list(game.nodes()), game.start, game.parity, document.title, document.positions, document.roles


def titles(library, owner):
    return [entry.title for entry in library.entries(owner)]


def start(folder, script):
    """Run the script in another process, with a `library` on the folder."""
    preamble = """
        import os, sys, time
        from pathlib import Path
        from parityscope.formats import Document
        from parityscope.games.game import Game
        from parityscope.library import Library, StorageError
        folder = Path(sys.argv[1])
        library = Library(folder)
        def ring(size, title="Ring"):
            return Document(Game.from_nodes((n, n, 0, [(n + 1) % size]) for n in range(size)), title=title)
    """
    return subprocess.Popen(
        [sys.executable, "-uc", textwrap.dedent(preamble) + textwrap.dedent(script), folder],
        env=os.environ | {"PYTHONPATH": str(Path(parityscope.__file__).parents[1])},
        stdout=subprocess.PIPE,
        text=True,
    )


def output(process):
    text = process.communicate(timeout=120)[0]
    assert process.returncode == 0
    return text.splitlines()


def test_a_saved_game_survives_a_restart_as_a_file_that_anyone_can_open(tmp_path):
    entry = Library(tmp_path).save(DOCUMENT, "secret-cookie")
    restarted = Library(tmp_path)
    assert content(restarted.load(entry.key)) == content(DOCUMENT)
    assert restarted.entries("secret-cookie") == [entry]
    (file,) = (tmp_path / "games").iterdir()
    assert (entry.title, entry.nodes, entry.edges, entry.bytes) == ("Mine", 2, 3, file.stat().st_size)
    assert read_game(file.read_bytes()).roles == DOCUMENT.roles
    assert b"secret-cookie" not in (tmp_path / "catalog.sqlite3").read_bytes()


def test_keys_and_folders_of_version_1_keep_working(tmp_path):
    library = Library(shutil.copytree(VERSION_1_FOLDER, tmp_path / "data"))
    assert content(library.load(PINNED_KEY)) == content(DOCUMENT)
    assert library.hold(DOCUMENT) == PINNED_KEY
    assert library.hold(loop(1)) == "2c494b88a0418b594be3251df5787160"
    library.save(loop(1), "ann")
    assert titles(library, "ann") == ["Loop", "Mine"]


def test_a_game_of_version_1_is_still_written_byte_for_byte(tmp_path):
    Library(tmp_path).save(DOCUMENT, "ann")
    old, new = (folder / "games" / f"{PINNED_KEY}.json.gz" for folder in (VERSION_1_FOLDER, tmp_path))
    assert gzip.decompress(new.read_bytes()) == gzip.decompress(old.read_bytes())


def test_another_family_has_its_own_key_and_survives_a_restart(tmp_path):
    key = Library(tmp_path).save(replace(DOCUMENT, family="snare"), "ann").key
    assert key == "74e2049846b2c2ba31ca342f903d3045"
    assert Library(tmp_path).load(key).family == "snare"
    assert Library(tmp_path).hold(replace(DOCUMENT, family="zadeh")) not in (key, PINNED_KEY)


def test_roles_of_no_node_leave_no_family_in_the_key(tmp_path):
    key = Library(tmp_path).save(replace(loop(1), roles={5: "b_3"}, family="snare"), "ann").key
    assert key == Library(tmp_path).hold(Library(tmp_path).load(key)) == Library(tmp_path).hold(loop(1))


def test_the_key_covers_the_content_and_nothing_else(tmp_path):
    hold, game = Library(tmp_path).hold, DOCUMENT.game
    same = replace(DOCUMENT, title="Other", notices=("hm",), positions={7: (1.5, -0.0), 8: (1, 1)})
    assert hold(same) == PINNED_KEY
    first_rows = [
        (7, 4, 0, [10**20, 7], "début"),
        (7, 2, 1, [10**20, 7], "début"),
        (7, 2, 0, [7, 10**20], "début"),
    ]
    games = [Game.from_nodes([row, ROWS[1]], start=7, parity="min") for row in first_rows]
    games += [replace(game, start=None), replace(game, parity="max"), replace(game, names=("dé", "but"))]
    others = [replace(DOCUMENT, game=other) for other in games]
    others += [replace(DOCUMENT, positions={10**20: (1.5, 0)}), replace(DOCUMENT, roles={7: "b_4"})]
    assert len({PINNED_KEY, *map(hold, others)}) == len(others) + 1


def test_holding_and_looking_write_nothing(tmp_path):
    library = Library(tmp_path / "data")
    assert content(library.load(library.hold(DOCUMENT))) == content(DOCUMENT)
    assert library.entries("ann") == []
    with pytest.raises(UnknownGame):
        library.delete(PINNED_KEY, "ann")
    assert list(tmp_path.iterdir()) == []


def test_the_least_recently_used_draft_goes_first(tmp_path, monkeypatch):
    monkeypatch.setattr(library_module, "_HELD_BYTES", 5000)
    library = Library(tmp_path)
    first, second = library.hold(loop(1)), library.hold(loop(2))
    library.load(first)
    library.hold(loop(3))
    assert library.load(first).game.priorities[0] == 1
    with pytest.raises(UnknownGame):
        library.load(second)


def test_the_newest_draft_stays_however_large(tmp_path, monkeypatch):
    monkeypatch.setattr(library_module, "_HELD_BYTES", 5000)
    library = Library(tmp_path)
    small, large = library.hold(loop(1)), library.hold(loop(2, "long" * 5000))
    assert library.load(large).game.priorities[0] == 2
    with pytest.raises(UnknownGame):
        library.load(small)


def test_a_shelf_is_newest_first_and_saving_again_adds_nothing(tmp_path):
    library = Library(tmp_path)
    for document in (loop(1, "A"), loop(2, " "), loop(1, "C")):
        library.save(document, "ann")
    assert titles(library, "ann") == ["A", "Untitled game"]


def test_one_visitor_cannot_list_rename_or_delete_anothers_games(tmp_path):
    library = Library(tmp_path)
    entry = library.save(DOCUMENT, "ann")
    assert library.entries("../bob") == []
    with pytest.raises(UnknownGame):
        library.rename(entry.key, "../bob", "Taken")
    with pytest.raises(UnknownGame):
        library.delete(entry.key, "../bob")
    assert library.entries("ann") == [entry]


def test_a_shared_game_has_a_title_on_each_shelf_and_goes_with_the_last(tmp_path):
    library = Library(tmp_path)
    key = library.save(DOCUMENT, "ann").key
    library.save(DOCUMENT, "bob")
    assert library.rename(key, "bob", " Bob's ").title == "Bob's"
    assert (library.load(key).title, library.load(key, "bob").title) == ("Mine", "Bob's")
    library.delete(key, "ann")
    assert Library(tmp_path).load(key).title == "Bob's"
    library.delete(key, "bob")
    assert list((tmp_path / "games").iterdir()) == []
    with pytest.raises(UnknownGame):
        library.load(key)


@pytest.mark.parametrize("title", ["../x", "/tmp/x", "C:\\x", "..", "a\nb", "a\0", "\udc80", "x" * 201])
def test_a_path_or_other_unfit_name_is_refused(tmp_path, title):
    library = Library(tmp_path)
    key = library.save(DOCUMENT, "ann").key
    with pytest.raises(InputError, match="a game's name"):
        library.rename(key, "ann", title)
    with pytest.raises(InputError, match="a game's name"):
        library.save(loop(1, title), "ann")
    assert titles(library, "ann") == ["Mine"]
    library.rename(key, "ann", plain_title(title))


@pytest.mark.parametrize("key", ["", "0" * 32, f"../games/{PINNED_KEY}", f"{PINNED_KEY}\n", "\udc80"])
def test_unknown_keys(tmp_path, key):
    library = Library(tmp_path)
    library.save(DOCUMENT, "ann")
    with pytest.raises(UnknownGame):
        library.load(key)
    with pytest.raises(UnknownGame):
        library.delete(key, "ann")


@pytest.mark.parametrize(
    ("file_name", "title"),
    [("C:\\games\\Mutex v1.2.PG.gz", "Mutex v1.2"), ("a/no-header", "no-header"), (".pg", "Untitled game")],
)
def test_plain_title(file_name, title):
    assert plain_title(file_name) == title


def test_quotas(tmp_path):
    size = Library(tmp_path / "probe").save(loop(1), "ann").bytes
    library = Library(tmp_path / "data", owner_bytes=size * 3 // 2, total_bytes=size * 5 // 2)
    first = library.save(loop(1), "ann")
    with pytest.raises(StorageError, match="your saved games"):
        library.save(loop(2), "ann")
    assert library.load(Library(tmp_path).hold(loop(2))).game.priorities[0] == 2
    library.save(loop(1, "Again"), "ann")
    library.save(loop(2), "bob")
    with pytest.raises(StorageError, match="on this server"):
        library.save(loop(3), "cy")
    library.save(loop(2), "cy")
    library.delete(first.key, "ann")
    library.save(loop(3), "ann")
    assert len(list((tmp_path / "data" / "games").iterdir())) == 2


def test_a_damaged_file_is_reported_and_saving_again_mends_it(tmp_path):
    Library(tmp_path).save(DOCUMENT, "ann")
    (file,) = (tmp_path / "games").iterdir()
    for damaged in (file.read_bytes()[:50], gzip.compress(b"0 0 0 0;")):
        file.write_bytes(damaged)
        with pytest.raises(StorageError, match="could not be read"):
            Library(tmp_path).load(PINNED_KEY)
    Library(tmp_path).save(DOCUMENT, "ann")
    assert content(Library(tmp_path).load(PINNED_KEY)) == content(DOCUMENT)


def test_a_newer_catalog_is_left_alone_and_links_still_open(tmp_path):
    Library(tmp_path).save(DOCUMENT, "ann")
    with closing(sqlite3.connect(tmp_path / "catalog.sqlite3")) as catalog:
        catalog.execute("PRAGMA user_version = 3")
    with pytest.raises(StorageError, match="newer ParityScope"):
        Library(tmp_path).save(loop(1), "ann")
    assert Library(tmp_path).load(PINNED_KEY).roles == DOCUMENT.roles


def test_a_file_in_the_folders_place(tmp_path):
    (tmp_path / "data").touch()
    library = Library(tmp_path / "data")
    with pytest.raises(StorageError, match="cannot be used"):
        library.save(DOCUMENT, "ann")
    assert content(library.load(PINNED_KEY)) == content(DOCUMENT)


FAILED_SAVE = """
    try:
        library.save(ring(20_000), "ann")
    except StorageError as error:
        held = library.load(Library(folder).hold(ring(20_000)))
        print(error, held.game.node_count, len(library.entries("ann")), sep="\\n")
"""


@posix_only
def test_a_full_folder_is_reported_and_the_game_still_runs(tmp_path):
    Library(tmp_path).save(DOCUMENT, "ann")
    limit = "\n    import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))"
    message = "the game could not be saved: the data folder is full"
    assert output(start(tmp_path, limit + FAILED_SAVE)) == [message, "20000", "1"]
    assert len(list((tmp_path / "games").iterdir())) == 1


@posix_only
def test_so_it_is_with_a_read_only_folder():
    # Permissions do not bind root, so the child gives that up, and needs a folder that it can reach.
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        Library(folder).save(DOCUMENT, "ann")
        for path in (folder, *folder.rglob("*")):
            path.chmod(0o555)
        # Formats load on first use, and that user may be unable to read Python's own files.
        unprivileged = "\n    from parityscope.formats import FORMATS; list(FORMATS)"
        unprivileged += "\n    if os.getuid() == 0: os.setuid(65534)"
        message, *rest = output(start(folder, unprivileged + FAILED_SAVE))
    assert "the data folder is read-only" in message
    assert rest == ["20000", "1"]


@pytest.mark.parametrize("step", ["os.fsync", "Path.unlink"], ids=["before-rename", "before-commit"])
def test_a_kill_at_a_step_of_a_save_leaves_the_old_shelf_whole(tmp_path, step):
    Library(tmp_path).save(DOCUMENT, "ann")
    script = f"""
        {step} = lambda *_, **__: (print("saving"), time.sleep(60))
        library.save(ring(500), "ann")
    """
    with start(tmp_path, script) as process:
        assert process.stdout.readline() == "saving\n"
        process.kill()
    library = Library(tmp_path)
    assert titles(library, "ann") == ["Mine"]
    assert content(library.load(PINNED_KEY)) == content(DOCUMENT)
    library.save(loop(1), "ann")
    assert all(path.name.endswith(".json.gz") for path in (tmp_path / "games").iterdir())


def test_kills_at_any_moment_leave_every_listed_game_whole(tmp_path):
    script = """
        library.save(ring(1), "ann")
        print("saved")
        for turn in range(5000):
            library.save(ring(1), "ann")
            library.delete(library.save(ring(2 + turn % 5), "ann").key, "ann")
    """
    for delay in (0.003, 0.011, 0.029, 0.047):
        with start(tmp_path, script) as process:
            assert process.stdout.readline() == "saved\n"
            time.sleep(delay)
            process.kill()
        library = Library(tmp_path)
        sizes = [(entry.nodes, library.load(entry.key).game.node_count) for entry in library.entries("ann")]
        assert (1, 1) in sizes
        assert all(listed == loaded for listed, loaded in sizes)


def test_processes_share_the_folder_and_one_deleting_never_takes_anothers_file(tmp_path):
    script = """
        me = str(os.getpid())
        for _ in range(40):
            key = library.save(ring(3), me).key
            Library(folder).load(key)
            library.delete(key, me)
        library.save(ring(3, me), me)
    """
    for process in [start(tmp_path, script) for _ in range(3)]:
        output(process)
        assert titles(Library(tmp_path), str(process.pid)) == [str(process.pid)]
    assert len(list((tmp_path / "games").iterdir())) == 1


def test_threads_cannot_pass_a_quota_together(tmp_path):
    library = Library(tmp_path, owner_bytes=1000)
    with ThreadPoolExecutor(8) as pool:
        saves = [pool.submit(library.save, loop(priority), "ann") for priority in range(24)]
    refusals = [str(save.exception()) for save in saves if save.exception()]
    assert all("your saved games" in refusal for refusal in refusals)
    assert len(library.entries("ann")) == len(saves) - len(refusals)
    assert 800 < sum(entry.bytes for entry in library.entries("ann")) <= 1000


def test_a_game_saved_before_names_had_a_limit_opens_whole_and_is_shown_clipped(tmp_path):
    name = "long" * 10_000
    key = Library(tmp_path).save(Document(Game.from_nodes([(0, 1, 0, [0], name)])), "me").key
    document = Library(tmp_path).load(key)
    assert document.game.names == (name,)
    (node,) = drawn_subgraph(make_subject(document, RunSpec())).scene().nodes
    assert node.name == name[:3999] + "…"


@posix_only
def test_new_folders_and_the_renamed_file_are_synced_before_the_catalog_lists_it(tmp_path, monkeypatch):
    folder, synced = tmp_path / "data", {}
    library = Library(folder)

    def note(descriptor):
        synced[os.fstat(descriptor).st_ino] = len(list(folder.glob("games/*.gz"))), library.entries("me")

    monkeypatch.setattr(os, "fsync", note)
    library.save(DOCUMENT, "me")
    assert synced[(folder / "games").stat().st_ino] == (1, [])
    assert {folder.stat().st_ino, tmp_path.stat().st_ino} <= synced.keys()
