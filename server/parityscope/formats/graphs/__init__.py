"""What the formats of general graphs share: the meaning of attributes, and the way from edges to a game."""
