"""The question that the paper leaves open: from a suite named `voxels`."""

import pandas as pd

from . import measures as m
from .paper_tables import percent
from .table import Cell, Table


def voxels_table(rows: pd.DataFrame) -> Table:
    table = Table("voxels", "Ours, not the paper's: redundant work in three dimensions",
                  ["maps", "r (%)"],
                  {"jps expansions": 0, "jps subopt %": 1, "jps rescanned %": 1,
                   "cjps subopt %": 1, "cjps rescanned %": 1, "fewer expansions": 2,
                   "speed-up": 2},
                  "Expansions are per query, and subopt is the share of them with a suboptimal g. "
                  "Rescanned is the share of scanned cells that a scan had passed before in that "
                  "direction. The last two columns are JPS's total over CJPS's. In 3-D each "
                  "diagonal step is an expansion, and a scan stops after 62 voxels.")
    flat = rows["rule"] != m.rule_of(26, "", False)
    names = (rows["domain"] + " (2-D)").where(flat, rows["map"].str.removesuffix(".3dmap"))
    for (_, name, density), group in rows.groupby([flat, names, "density"]):
        shares = [100 * m.ratio(m.total(group, alg, part), m.total(group, alg, whole))
                  for alg in ("jps", "cjps")
                  for part, whole in (("subopt_expanded", "expanded"), ("rescanned", "scanned"))]
        factors = [m.ratio(measure(group, "jps"), measure(group, "cjps"))
                   for measure in (m.expansions, m.time)]
        per_query = m.ratio(m.expansions(group, "jps"), (group["alg"] == "jps").sum())
        table.rows[name, percent(density)] = [
            Cell(value) for value in (per_query, *shares, *factors)]
    return table
