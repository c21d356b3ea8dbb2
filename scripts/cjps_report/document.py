"""The report's README.md, with the files of the tables and figures that it shows."""

from pathlib import Path

from .errors import ReportError, require_writable
from .figures import Plot
from .style import save
from .table import Table, escape_markdown, to_csv, to_latex, to_markdown

MARK = "<!-- Written by cjps-report. -->"


class Document:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._blocks = [MARK]
        self._tables: list[Table] = []
        self._plots: list[Plot] = []
        if str(folder) == "-":
            raise ReportError("--out: a report is several files, so it needs a folder")
        readme = folder / "README.md"
        require_writable(next(path for path in (readme, *readme.parents) if path.parent.exists()))
        if readme.exists() and not readme.read_bytes().startswith(MARK.encode()):
            raise ReportError(f"{readme}: is not a report, and would be replaced; "
                              "choose another --out")

    def heading(self, level: int, text: str) -> None:
        self._blocks.append(f"{'#' * level} {escape_markdown(text)}")

    def paragraph(self, text: str) -> None:
        self._blocks.append(escape_markdown(text))

    def bullets(self, lines: list[str]) -> None:
        self._blocks.append("\n".join(f"- {escape_markdown(line)}" for line in lines))

    def grid(self, heading: list[str], rows: list[list[str]]) -> None:
        """A table of text, with no files of its own."""
        lines = [heading, ["---"] * len(heading), *rows]
        self._blocks.append("\n".join(f"| {' | '.join(map(escape_markdown, line))} |"
                                      for line in lines))

    def table(self, table: Table) -> None:
        self.heading(2, table.title)
        self._blocks.append(f"{escape_markdown(table.note)} [CSV](tables/{table.name}.csv), "
                            f"[LaTeX](tables/{table.name}.tex).")
        self._blocks.append(to_markdown(table).rstrip())
        self._tables.append(table)

    def plots(self, heading: str, plots: list[Plot]) -> None:
        self.heading(2, heading)
        if not plots:
            self.paragraph("No data.")
        for plot in plots:
            self._blocks.append(f"![{plot.name}](figures/{plot.name}.png)")
            self._blocks.append(f"{escape_markdown(plot.caption)} [PDF](figures/{plot.name}.pdf).")
        self._plots += plots

    def write(self) -> Path:
        for name in ("tables", "figures"):
            (self._folder / name).mkdir(parents=True, exist_ok=True)
        for table in self._tables:
            for suffix, render in (("md", to_markdown), ("csv", to_csv), ("tex", to_latex)):
                file = self._folder / "tables" / f"{table.name}.{suffix}"
                file.write_text(render(table), "utf-8")
        for plot in self._plots:
            for suffix in ("png", "pdf"):
                save(plot.figure, self._folder / "figures" / f"{plot.name}.{suffix}")
        readme = self._folder / "README.md"
        readme.write_text("\n\n".join(self._blocks) + "\n", "utf-8")
        return readme
