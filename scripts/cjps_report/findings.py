"""What reproduced and what did not: the report's opening lines, and its tables of claims."""

from . import published
from .claims import count_claims, time_claims
from .document import Document
from .paper_tables import PAPER_SCANNER
from .resampling import DRAWS, Resampler
from .results import Results
from .verdicts import CLOSE, FAILS, HOLDS, NO_DATA, Claim, with_interval


HEADINGS = {HOLDS: "Claims that hold", FAILS: "Claims that do not hold",
            CLOSE: "Claims that are too close to call", NO_DATA: "Claims with no data"}


class Findings:
    def __init__(self, results: Results) -> None:
        self.counts = count_claims(results, Resampler(results))
        self.times = time_claims(results, Resampler(results), PAPER_SCANNER)
        self.default = time_claims(results, Resampler(results, 0), "")

    def opening(self, document: Document) -> None:
        def headline(claims: list[Claim]) -> str:
            return with_interval(next(claim.values["r = 0.1%"] for claim in claims
                                      if "r = 0.1%" in claim.values))

        claims = self.counts + self.times
        document.paragraph(
            f"This report tests {len(claims)} claims of Zhao, Harabor and Stuckey, "
            '"Reducing Redundant Work in Jump Point Search". That paper compares two optimal '
            "pathfinding algorithms: Jump Point Search (JPS) and its own Constrained JPS (CJPS). "
            f"It finds CJPS {published.TABLE_2A[0.001][-1]} times as fast on a synthetic map with "
            f"0.1% random obstacles. Here that speed-up is {headline(self.times)} when the map is "
            f"scanned as in the paper, and {headline(self.default)} with our default scanner.")
        for outcome, heading in HEADINGS.items():
            if chosen := [claim for claim in claims if claim.outcome == outcome]:
                document.paragraph(f"{heading} ({len(chosen)}):")
                document.bullets([f"{claim.text}." for claim in chosen])
        document.heading(2, "What was run")

    def tables(self, document: Document) -> None:
        document.heading(2, "Claims about counts")
        document.paragraph(
            f"Each test is repeated on {DRAWS} draws from Student's t distribution of "
            "the error over the seeds or repetitions. "
            "A claim holds if 97.5% of them pass, and does not if 97.5% fail. "
            "Intervals hold 95% of the draws. Missing data is shown as n/a. In the tests, r is the "
            "density of random obstacles, b is the share of the diagonal that is wall, sub% is the "
            "share of suboptimal expansions, and hp-opt counts expansions and insertions.")
        document.grid(["claim", "test", "measured", "verdict"],
                      [[c.text, c.test, c.evidence, c.verdict] for c in self.counts])
        document.heading(2, "Claims about time")
        document.paragraph(
            "These are judged on --scanner paper, which makes one scan at a time, as the paper's "
            "program does. The default scanner makes the scanning that CJPS saves much cheaper. "
            "The domain maps have one seed of obstacles.")
        document.grid(["claim", "test", "the paper's scanner", "verdict", "the default scanner"],
                      [[c.text, c.test, c.evidence, c.verdict, default.evidence]
                       for c, default in zip(self.times, self.default)])
