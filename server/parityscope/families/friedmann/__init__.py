"""Friedmann's games G_n."""
