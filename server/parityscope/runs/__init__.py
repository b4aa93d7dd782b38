"""Runs: their description, their checkpoints, and seeking within them.

A run is a pure function of its :class:`~parityscope.runs.spec.RunSpec`, so all that is kept here is
a cache. Work that may take long is written as a generator that yields every few milliseconds,
which lets the caller report progress, share the processor, and cancel.
"""
