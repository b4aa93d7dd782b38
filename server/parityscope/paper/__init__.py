"""The paper's claims and figures, each computed from real runs."""
