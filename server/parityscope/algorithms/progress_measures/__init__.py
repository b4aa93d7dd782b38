"""Jurdziński's small progress measures. ``lifting.py`` is the algorithm; the rest shows it."""
