"""The monitoring report and the overview. Their figures come from the warehouse alone."""

from pathlib import Path

from heatledger.lineage.links import ProjectLinks
from heatledger.lineage.values import value_text
from heatledger.report.context import Claim, Context, FileAddress, whole_claim
from heatledger.report.document import Document, Paragraph, count_missing
from heatledger.report.html import to_html
from heatledger.report.overview import portfolio_overview
from heatledger.report.parts.calculation import calculation
from heatledger.report.parts.claim import opening, other_periods, vintages_of
from heatledger.report.parts.data import data_and_parameters
from heatledger.report.parts.eligibility import eligibility_annex
from heatledger.report.parts.estimate import against_estimate
from heatledger.report.parts.files import files_annex
from heatledger.report.parts.findings import findings_annex
from heatledger.report.parts.narrative import implementation, monitoring_system, the_project
from heatledger.report.parts.rulings import rulings_annex
from heatledger.report.parts.uncertainty import weights_and_uncertainty
from heatledger.report.rendering import render
from heatledger.warehouse.reader import Warehouse

__all__ = ["Claim", "Report", "portfolio_overview", "project_report"]


class Report:
    """One period's monitoring report. Without a `claim`, the period is all the monitored days."""

    def __init__(
        self,
        warehouse: Warehouse,
        project_id: str,
        claim: Claim | None = None,
        address_of: FileAddress = lambda file: None,
    ) -> None:
        self._context = Context(warehouse, project_id, claim or whole_claim(warehouse, project_id), address_of)
        self.document = _document(self._context)

    def page(self, links: ProjectLinks | None = None) -> str:
        """The report as one HTML page, with the derivation of each figure. A served page has `links`."""
        parts = {"opening": to_html(self.document.opening), "body": to_html(self.document.body)}
        return render("report.html", document=self.document, links=links, graph=self._context.graph.to_json(), **parts)

    def write_word(self, path: Path) -> Path:
        from heatledger.report.word import write_word  # the pages need neither python-docx nor Pillow

        write_word(self.document, path)
        return path


def project_report(warehouse: Warehouse, project_id: str, *, links: ProjectLinks | None = None) -> str:
    """The monitoring report of all the monitored days, as one HTML page."""
    return Report(warehouse, project_id, address_of=lambda file: links.file(file) if links else None).page(links)


def _document(context: Context) -> Document:
    vintages = vintages_of(context)
    body = [*other_periods(context, vintages)]
    if context.project["span_start"]:  # otherwise the project's file could not be read
        body += [
            *the_project(context),
            *implementation(context),
            *monitoring_system(context),
            *data_and_parameters(context),
            *calculation(context, vintages),
            *against_estimate(context, vintages),
            *weights_and_uncertainty(context, vintages),
        ]
    body += [*findings_annex(context), *eligibility_annex(context)]
    front = list(opening(context, vintages, lacking=count_missing(body)))
    body += [*rulings_annex(context), *files_annex(context)]  # last, since it lists the rulings of all that is traced
    days = f", {context.period.start} to {context.period.through}" if vintages else ""
    stored = context.warehouse.stored_format
    closing = (
        f"Computed by heatledger {stored['heatledger_version']} on {value_text(stored['built_at_utc'])} UTC. "
        "No registry has endorsed these results. They are not verified or issued credits."
    )
    running_title = f"Monitoring report: {context.project_id[:80]}{days}"
    return Document(context.project["name"], running_title, [*front, Paragraph(closing, "small")], body)
