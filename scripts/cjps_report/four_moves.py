"""The paper's question, asked of four moves: from a suite named `four`."""

import pandas as pd

from . import measures as m
from .paper_tables import percent
from .table import Cell, Table


def four_moves_table(rows: pd.DataFrame) -> Table:
    table = Table("four", "Ours, not the paper's: redundant work with four moves",
                  ["domain", "r (%)"],
                  {"jps expansions": 0, "jps subopt %": 1, "cjps subopt %": 1, "hp-opt": 2,
                   "speed-up": 2},
                  "Expansions are per query, and subopt is the share of them with a suboptimal g. "
                  "hp-opt and the speed-up are JPS's total over CJPS's, under the same rule.")
    for (rule, density, domain), group in rows.groupby(["rule", "density", "domain"]):
        shares = [100 * m.ratio(m.suboptimal_expansions(group, alg), m.expansions(group, alg))
                  for alg in ("jps", "cjps")]
        factors = [m.ratio(measure(group, "jps"), measure(group, "cjps"))
                   for measure in (m.heap_operations, m.time)]
        per_query = m.ratio(m.expansions(group, "jps"), (group["alg"] == "jps").sum())
        table.rows[m.with_rule(domain, rule), percent(density)] = [
            Cell(value) for value in (per_query, *shares, *factors)]
    return table
