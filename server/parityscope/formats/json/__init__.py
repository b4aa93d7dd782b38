"""The formats that are JSON: our own, and node-link."""
