// The cut families, in the order in which they are tried. Each has a file of its name, which defines
// `Cuts separate_NAME(const Query&)`. The traits are those of `Family`.
FAMILY(cluster, plain)
FAMILY(logical, plain)
FAMILY(pool, capped | at_root)
FAMILY(gsec, capped | pooled)
FAMILY(moat, plain)
FAMILY(connectivity, plain)
FAMILY(triangle, plain)
FAMILY(odd_trail, plain)
FAMILY(blossom, capped | pooled | dear)
FAMILY(cycle_cover, capped | pooled | dear)
