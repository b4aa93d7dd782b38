"""Section 4's structures, each as a game of its own."""
