from parityscope.views.inspection import MAX_PATH, MAX_SUCCESSORS, inspect


def inspect_named(cursor, name, wanted=None):
    names = list(cursor.stepper.game.names)
    return inspect(cursor, names.index(name), wanted and names.index(wanted))


def test_a_node_has_its_play_and_valuation(cursor_on):
    found = inspect_named(cursor_on(game="example:five"), "c")
    assert [found.mentions[node].name for node in found.play] == ["c", "b", "a", "a"]
    valuation = found.valuation
    assert (valuation.cycle, valuation.path, valuation.length) == ("0", ["1", "2"], 2)


def test_successors_are_ranked_from_the_owners_side_with_the_deciding_part(cursor_on):
    best, present = inspect_named(cursor_on(2, game="example:five"), "c").choices
    assert (best.id, best.state, best.rank, best.duel.sign, best.duel.component) == ("3", "n", 1, 1, "cycle")
    assert (present.id, present.state, present.rank, present.duel.sign) == ("1", "s", 2, -1)
    reply, other = inspect_named(cursor_on(67), "h_1").choices
    assert (reply.state, reply.duel.sign, other.duel.sign) == ("r", -1, 1)


def test_an_edge_has_the_play_that_would_follow_it(cursor_on):
    found = inspect_named(cursor_on(2, game="example:five"), "c", "d")
    assert found.detour == ["2", "3", "4", "3"]


def test_long_answers_are_cut_but_keep_what_decides(cursor_on):
    found = inspect_named(cursor_on(10**20, game="friedmann:64"), "f_63", "a_190")
    assert MAX_SUCCESSORS <= len(found.choices) <= MAX_SUCCESSORS + 2 < found.degree
    assert "a_190" in [found.mentions[choice.id].name for choice in found.choices]
    assert any(choice.duel.own.skipped for choice in found.choices)
    for duel in (choice.duel for choice in found.choices):
        assert len(duel.own.path) <= MAX_PATH
        assert (duel.decider in duel.own.path) != (duel.decider in duel.other.path)


def test_a_dead_end_has_no_choices(cursor_on):
    found = inspect_named(cursor_on(game="example:dead-ends"), "a")
    assert (found.choices, found.degree) == ([], 0)
