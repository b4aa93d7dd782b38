"""The families of games: their interface in ``family``, their registry in ``catalog``, and a folder each."""
