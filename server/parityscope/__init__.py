"""ParityScope: parity-game strategy iteration, made visible.

The names in ``__all__`` are the public interface. Everything else is internal.
"""

__all__ = ["Game", "InputError", "Result", "Step", "iterate", "load", "show", "solve", "verify"]

# The names load on first use, so that the command can handle Ctrl-C before it imports anything, `typing` too.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from parityscope.api import iterate, load, solve, verify
    from parityscope.games.game import Game, InputError
    from parityscope.runs.steps import Result, Step
    from parityscope.showing import show
else:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        if name == "show":
            from parityscope.showing import show

            return show
        from parityscope import api

        return getattr(api, name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
