"""ParityScope: parity-game strategy iteration, made visible."""
