"""The job, its schedule, and the sensor that watches a portfolio's files. Both start switched off."""

import json
from pathlib import Path
from time import time

import dagster as dg

from assets.files import fingerprint, published_fingerprint
from assets.statements import STATEMENT

JOB = "recompute_portfolio"

job = dg.define_asset_job(
    JOB,
    selection=dg.AssetSelection.all() - dg.AssetSelection.assets(STATEMENT),
    description="Reads the logs that have changed, computes every project and publishes the warehouse.",
)


def schedule(cron: str, timezone: str) -> dg.ScheduleDefinition:
    return dg.ScheduleDefinition(
        name="scheduled_recompute",
        job=job,
        cron_schedule=cron,
        execution_timezone=timezone,
        description="Recomputes the portfolio. HEATLEDGER_CRON and HEATLEDGER_TIMEZONE say when.",
    )


def file_sensor(portfolio: Path, quiet_seconds: float) -> dg.SensorDefinition:
    @dg.sensor(
        name="changed_files",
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
