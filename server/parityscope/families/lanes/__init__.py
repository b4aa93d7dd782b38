"""What G_n and its relatives share: a deceleration lane, and a cycle for each bit that chases it."""
