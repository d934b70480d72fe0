"""A portfolio's jobs, and the schedule and sensors that launch them."""

import json
from time import time
from typing import Any

import dagster as dg

from assets.engine import Engine, as_failure
from assets.files import fingerprint, published_fingerprint
from assets.portfolio import STATEMENTS_IN_A_RUN, STATEMENTS_JOB
from assets.site import Site
from assets.statements import StatementRecord
from heatledger.file_marks import mark_of
from heatledger.warehouse.names import DATABASE, FOLDER
from heatledger.warehouse.reader import Warehouse

JOB = "recompute_portfolio"

AssetJob = Any
"""What `define_asset_job` returns. Dagster does not export its class."""


def recompute_job(site: Site, assets: dg.AssetsDefinition) -> AssetJob:
    return dg.define_asset_job(
        site.name(JOB),
        selection=[assets],
        description="Reads and computes the projects that have changed, and publishes the warehouse.",
        executor_def=dg.in_process_executor,  # the steps take turns, so more processes would only cost their imports
    )


def statements_job(site: Site) -> dg.JobDefinition:
    @dg.op(name=site.name("write_outdated_statements"))
    def write(context: dg.OpExecutionContext) -> None:
        with as_failure(), Warehouse.of(site.portfolio) as warehouse:
            record = StatementRecord(context.instance, site, warehouse)
            record.list_partitions()
            record.renew(context, Engine.progress)

    @dg.job(
        name=site.name(STATEMENTS_JOB),
        description="Writes every statement that is out of date, from the published warehouse.",
        executor_def=dg.in_process_executor,
    )
    def job() -> None:
        write()

    return job


def statements_sensor(site: Site, job: dg.JobDefinition) -> dg.SensorDefinition:
    @dg.sensor(
        name=site.name("outdated_statements"),
        job=job,
        default_status=dg.DefaultSensorStatus.RUNNING,
        description=f"Writes the statements that a run left, because over {STATEMENTS_IN_A_RUN} had changed.",
    )
    def outdated_statements(context: dg.SensorEvaluationContext) -> dg.RunRequest | dg.SkipReason:
        mark = mark_of(site.portfolio / FOLDER / DATABASE)
        if mark is None or str(mark) == context.cursor:
            return dg.SkipReason("No warehouse has been published since the last look.")
        with Warehouse.of(site.portfolio) as warehouse:
            outdated = StatementRecord(context.instance, site, warehouse).outdated
        context.update_cursor(str(mark))
        if len(outdated) <= STATEMENTS_IN_A_RUN:
            return dg.SkipReason("The run left no statements.")
        return dg.RunRequest(run_key=str(mark))

    return outdated_statements


def schedule(site: Site, job: AssetJob, cron: str, timezone: str) -> dg.ScheduleDefinition:
    return dg.ScheduleDefinition(
        name=site.name("scheduled_recompute"),
        job=job,
        cron_schedule=cron,
        execution_timezone=timezone,
        description="Recomputes the portfolio at set times.",
    )


def file_sensor(site: Site, job: AssetJob, quiet_seconds: float) -> dg.SensorDefinition:
    portfolio = site.portfolio

    @dg.sensor(
        name=site.name("changed_files"),
        job=job,
        minimum_interval_seconds=max(1, round(quiet_seconds / 4)),
        description="Recomputes the portfolio when files or projects are added, changed or removed, "
        f"once nothing has been written for {quiet_seconds:g} s.",
    )
    def changed_files(context: dg.SensorEvaluationContext) -> dg.RunRequest | dg.SkipReason:
        if not (portfolio / "projects").is_dir():
            return dg.SkipReason(f"{portfolio} has no projects/ folder. Is its storage mounted?")
        files, now = fingerprint(portfolio), time()
        seen = json.loads(context.cursor or "{}")
        if files == published_fingerprint(portfolio):
            context.update_cursor("{}")
            return dg.SkipReason("The warehouse is up to date with the files.")
        # Two looks are compared, because a copy may keep a file's old time and another machine's clock may differ.
        if files != seen.get("files"):
            context.update_cursor(json.dumps({"version": 1, "files": files, "since": now}))
            return dg.SkipReason("Files have changed. Waiting in case they are still being copied.")
        if seen.get("requested"):
            return dg.SkipReason("A run was requested for these files. If it failed, its log says why.")
        if now - seen["since"] < quiet_seconds:
            return dg.SkipReason(f"Waiting until nothing has been written for {quiet_seconds:g} s.")
        context.update_cursor(json.dumps(seen | {"requested": True}))
        return dg.RunRequest(run_key=f"{files[:16]}-{seen['since']}")

    return changed_files
