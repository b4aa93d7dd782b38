"""The plays of a big game, folded into a picture of a few hundred nodes that stand for all the others.

:mod:`.forest` numbers the nodes so that whatever can be folded is a range of numbers, :mod:`.folds` says
what each drawn node stands for, :mod:`.choice` picks the nodes to draw, and :mod:`.frame` sends them.
"""
