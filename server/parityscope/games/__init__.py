"""The immutable game, its transformations, and the random and teaching games."""
