"""The improvement policies, by the names that addresses and the command line use."""

from parityscope.algorithms.improvement.policies import (
    base,
    bland,
    globally,
    local,
    memo,
    random_edge,
    switch_half,
    zadeh,
)

POLICIES: dict[str, type[base.Policy]] = {
    "local": local.Local,
    "global": globally.Global,
    "memo": memo.Memo,
    "bland": bland.Bland,
    "zadeh": zadeh.Zadeh,
    "random-edge": random_edge.RandomEdge,
    "switch-half": switch_half.SwitchHalf,
}
