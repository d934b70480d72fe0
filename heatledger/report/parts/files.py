"""The annex that lists every file that was read, with its hash."""

from collections.abc import Iterator

from heatledger.report.context import Context
from heatledger.report.document import Block, Column, Heading, Line, Paragraph, Styled, Table, number


def files_annex(context: Context) -> Iterator[Block]:
    yield Heading(1, "Annex 4. Input and evidence files", "files")
    lines = [
        Line([context.file(name), "" if row["bytes"] is None else f"{row['bytes']:,}", Styled("hash", row["sha256"])])
        for name, row in {each["file"]: each for each in context.rows("input_files", "file")}.items()
    ]
    if not lines:
        yield Paragraph("No file could be read.")
        return
    text = "Paths start from the project's folder. A file with the same SHA-256 hash is the file that was read."
    yield Paragraph(text, "small")
    yield Table([Column("File", 3.2), number("Bytes"), Column("SHA-256", 4.8)], lines, "dense")
