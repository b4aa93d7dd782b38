import msgspec
import pytest

from parityscope.games.game import InputError
from parityscope.paper.figures import Table, figure_table

PRINTED_2 = [
    "σ₀ Yes x x x x x x X",
    "σ₁ Yes x x d x x x 0",
    "σ₂ Yes x x d b₀ x x 1",
    "σ₃ Yes x x d b₀ b₁ x 2",
    "σ₄ Yes x x d b₀ b₁ b₂ 3",
    "σ₅ No s x s s s s S",
    "σ₆ No s t s s s s T",
    "σ₇ Yes x x x x x x X",
]
PRINTED_5 = [
    "σ₀ Ξ(o_g) ≺ Ξ(o_f) ≺ Ξ(o_e) S I N S I S",
    "σ₁ Ξ(o_f) ≺ Ξ(o_e) ≺ Ξ(o_g) N S I S S I",
    "σ₂ Ξ(o_e) ≺ Ξ(o_g) ≺ Ξ(o_f) I S S I N S",
    "σ₃ Ξ(o_g) ≺ Ξ(o_f) ≺ Ξ(o_e) S I N S I S",
]
PRINTED_8 = [
    "σ₀ 0 0 1 T",
    "σ₁ 0 0 1 X",
    "σ₂ 0 0 1 0",
    "σ₃ 0 0 1 1",
    "σ₁₁ 0 0 1/0 9",
    "σ₁₂ 0 1 0 S",
    "σ₁₃ 0 1 0 T",
    "σ₁₄ 0 1 0 X",
    "σ₁₅ 0 1 0 0",
    "σ₁₆ 0 1 0 1",
    "σ₂₁ 0 1 0 6",
    "σ₂₂ 0 1 1 S",
    "σ₇₀ 1 1 0 6",
    "σ₇₁ 1 1 1 S",
]


def test_figure_2_is_as_printed_but_for_one_column_that_lags_a_row():
    rows, printed = [list(row.cells) for row in figure_table(2).rows], [line.split() for line in PRINTED_2]
    x_is_better, as_printed = ([row.pop(1) for row in table] for table in (rows, printed))
    assert rows == printed
    assert x_is_better[:-1] == as_printed[1:]


def test_figure_5_is_as_printed():
    assert [" ".join(row.cells) for row in figure_table(5).rows] == PRINTED_5


def test_figure_8_has_the_printed_rows_and_those_between():
    rows = figure_table(8).rows
    assert [line for row in rows if (line := " ".join(row.cells)) in PRINTED_8] == PRINTED_8
    assert [row.iteration for row in rows] == list(range(12, 84))


@pytest.mark.parametrize("number", [2, 5, 8])
def test_tables_are_rectangular_and_travel_as_json(number):
    table = figure_table(number)
    assert {len(row.cells) for row in table.rows} == {len(table.columns)}
    assert msgspec.json.decode(msgspec.json.encode(table), type=Table) == table


def test_other_figures_have_no_table():
    with pytest.raises(InputError, match="2, 5 and 8"):
        figure_table(7)
