"""The games that ParityScope builds itself, and all that it knows about Friedmann's G_n."""
