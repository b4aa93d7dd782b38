"""Updating an entry, copies, and the catalog's migration."""

import shutil
import sqlite3
from contextlib import closing

import pytest

from parityscope.library import Library, StorageError, UnknownGame
from tests.test_library import DOCUMENT, PINNED_KEY, VERSION_1_FOLDER, content, loop, output, start, titles


def shown(folder, key, owner="ann"):
    document = Library(folder).load(key, owner)
    return document.title, int(document.game.priorities[0])


def files(folder):
    return len(list((folder / "games").iterdir()))


def version(folder):
    with closing(sqlite3.connect(folder / "catalog.sqlite3")) as catalog:
        return catalog.execute("PRAGMA user_version").fetchone()[0]


def saved_thrice(library):
    keys = [""]
    for priority in (1, 2, 3):
        keys.append(library.save_edit(loop(priority), "ann", keys[-1]).key)
    return keys[1:]


def test_three_saves_leave_one_entry_and_all_three_links_open(tmp_path):
    keys = saved_thrice(Library(tmp_path))
    assert [entry.key for entry in Library(tmp_path).entries("ann")] == keys[2:]
    earlier = "Loop (earlier version)"
    assert [shown(tmp_path, key, "bob") for key in keys] == [(earlier, 1), (earlier, 2), ("Loop", 3)]


def test_an_entry_can_go_back_to_an_earlier_version(tmp_path):
    library = Library(tmp_path)
    first, _, last = saved_thrice(library)
    assert library.save_edit(loop(1, "Back"), "ann", last).key == first
    assert (shown(tmp_path, first), shown(tmp_path, last)) == (("Back", 1), ("Back (earlier version)", 3))
    library.delete(first, "ann")
    assert files(tmp_path) == 0


def test_deleting_takes_the_earlier_versions_but_none_that_others_keep(tmp_path):
    library = Library(tmp_path)
    first, second, last = saved_thrice(library)
    library.delete(library.save(loop(2, "Cy's"), "cy").key, "cy")
    assert shown(tmp_path, second)[1] == 2
    library.save(loop(1, "Bob's"), "bob")
    library.delete(last, "ann")
    assert (shown(tmp_path, first), files(tmp_path)) == (("Bob's", 1), 1)
    with pytest.raises(UnknownGame):
        library.load(second)


def test_nobody_updates_anothers_entry_or_one_that_was_updated_meanwhile(tmp_path):
    library = Library(tmp_path)
    first, _, last = saved_thrice(library)
    library.save_edit(loop(4), "bob", last)
    library.save_edit(loop(5), "ann", first)
    assert (titles(library, "ann"), shown(tmp_path, last)) == (["Loop (copy)", "Loop"], ("Loop", 3))


def test_copies_of_an_unchanged_game_share_its_file_and_go_their_own_ways(tmp_path):
    library = Library(tmp_path)
    original, copy, another = (library.save_edit(loop(1), "ann").key for _ in range(3))
    assert (copy, another, files(tmp_path)) == (f"{original}-2", f"{original}-3", 1)
    assert titles(library, "ann") == ["Loop (copy 2)", "Loop (copy)", "Loop"]
    assert library.find(loop(1, "Loop (copy)"), "ann") == copy
    library.save_edit(loop(2, "Even"), "ann", copy)
    library.delete(original, "ann")
    assert titles(library, "ann") == ["Even", "Loop (copy 2)"]
    assert shown(tmp_path, another) == ("Loop (copy 2)", 1)


def test_an_update_to_another_entrys_content_leaves_that_entry_alone(tmp_path):
    library = Library(tmp_path)
    library.save(loop(1, "Odd"), "ann")
    library.save_edit(loop(1, "Even"), "ann", library.save(loop(2, "Even"), "ann").key)
    assert titles(library, "ann") == ["Even", "Odd"]


def test_earlier_versions_count_towards_the_quota_and_a_refusal_changes_nothing(tmp_path):
    size = Library(tmp_path / "probe").save(loop(1), "ann").bytes
    library = Library(tmp_path / "data", owner_bytes=size * 7 // 2)
    last = saved_thrice(library)[-1]
    with pytest.raises(StorageError, match="your saved games"):
        library.save_edit(loop(4), "ann", last)
    assert [entry.key for entry in library.entries("ann")] == [last]
    library.delete(last, "ann")
    saved_thrice(library)


def test_a_folder_of_version_1_is_read_as_it_is_and_migrated_by_the_first_change(tmp_path):
    folder = shutil.copytree(VERSION_1_FOLDER, tmp_path / "data")
    before = (folder / "catalog.sqlite3").read_bytes()
    library = Library(folder)
    assert (titles(library, "ann"), library.find(DOCUMENT, "ann")) == (["Mine"], PINNED_KEY)
    assert (folder / "catalog.sqlite3").read_bytes() == before
    library.save_edit(loop(1, "Mine"), "ann", PINNED_KEY)
    assert (version(folder), titles(library, "ann")) == (2, ["Mine"])
    assert content(Library(folder).load(PINNED_KEY))[:3] == content(DOCUMENT)[:3]


def test_a_kill_undoes_the_migration_and_two_processes_can_then_make_it_at_once(tmp_path):
    folder = shutil.copytree(VERSION_1_FOLDER, tmp_path / "data")
    killed = f"""
        Path.unlink = lambda *_, **__: (print("saving"), time.sleep(60))
        library.save_edit(ring(2), "ann", "{PINNED_KEY}")
    """
    with start(folder, killed) as process:
        assert process.stdout.readline() == "saving\n"
        # These two wait for the lock that it holds.
        rivals = [start(folder, f'print(); library.save_edit(ring({n}), "ann")') for n in (3, 4)]
        assert [rival.stdout.readline() for rival in rivals] == ["\n", "\n"]
        assert (version(folder), titles(Library(folder), "ann")) == (1, ["Mine"])
        process.kill()
    for rival in rivals:
        output(rival)
    # Either rival may get the lock first.
    assert (version(folder), sorted(titles(Library(folder), "ann"))) == (2, ["Mine", "Ring", "Ring (copy)"])
