"""The addresses of heatledger's pages."""

from dataclasses import dataclass
from urllib.parse import urlencode

from heatledger.lineage.links import ProjectLinks

ROOT = "/heatledger"


@dataclass(frozen=True)
class Links:
    root: str = ROOT
    """Where the pages are served. The default names no host, so it holds under `heatledger ui` on any port."""

    @classmethod
    def at(cls, server: str | None) -> "Links":
        """Of the pages on the server with this address."""
        return cls((server or "").rstrip("/").removesuffix(ROOT) + ROOT)

    @property
    def overview(self) -> str:
        return f"{self.root}/"

    @property
    def findings(self) -> str:
        return f"{self.root}/#findings"

    @property
    def data_docs(self) -> str:
        return f"{self.root}/data-docs/"

    def report(self, project_id: str) -> str:
        return f"{self.root}/report?{urlencode({'project': project_id})}"

    def of_project(self, project_id: str) -> ProjectLinks:
        query = urlencode({"project": project_id})
        return ProjectLinks(f"{self.root}/workbook?{query}", f"{self.root}/file?{query}")

    def derivation(self, project_id: str, year: int, **more: str) -> str:
        return f"{self.root}/derivation?{urlencode({'project': project_id, 'year': year, **more})}"
