"""Ways to solve a parity game, and the verifier that checks them."""
