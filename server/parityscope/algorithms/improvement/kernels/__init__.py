"""The compiled parts of strategy iteration."""
